(* One theorem for each row of core/bounds.def, under the same name.

   To read them: inside a Section, the Variables stand for any values that meet the Hypotheses, and
   Let gives a value a name. Z is the integers, Q the rationals, nat the counts from 0; none
   overflows. On integers, / rounds down; %Z marks a formula on integers among those on rationals,
   and 3#4 is the fraction 3/4. `f x y` is a call. Skip what follows "Proof". *)
From Quorem Require Import scripts.Operations.
Local Open Scope Q_scope.

(* ---- Kaski: an inverse mu of v, in any base B ---- *)

Section KaskiStart.
  Variables (B beta : Z) (v : Q).
  Hypothesis base : (2 <= B)%Z.

  (* Every v whose first four digits are beta is served by that entry of the table. *)
  Theorem table_entry :
    (B ^ 3 <= beta < B ^ 4)%Z -> beta * B ^ (-4) <= v <= (beta + 1) * B ^ (-4) ->
    abs (1 - entry B beta * v) <= B ^ (-2).
  Proof. now apply entry_error. Qed.

  Theorem initial_error : B ^ (-1) <= v < 1 -> abs (1 - initial B v * v) <= B ^ (-2).
  Proof. now apply initial_accurate. Qed.
End KaskiStart.

Section KaskiStep.
  Variables (B g t : Z) (v mu : Q).
  Hypotheses (base : (2 <= B)%Z) (normal : B ^ (-1) <= v < 1).

  Let head := truncate B (2 * t - 1 + g) v. (* keeps that many leading digits *)
  Let product := (2 - mu * head) * mu.
  Let next := truncate B (2 * t - 1 + g) product.
  Let d := mu * v - 1.
  Let d1 := head - v.
  Let d2 := next - product.
  Let e := (magnitude B product - 1)%Z. (* B^e <= product < B^(e+1) *)

  Theorem divisor_truncation : abs d1 < B ^ (1 - 2 * t - g).
  Proof. now apply head_error. Qed.

  Theorem step_truncation : abs d2 < B ^ (e + 2 - 2 * t - g).
  Proof. now apply Kaski.next_error. Qed.

  Theorem newton_sharp : abs (1 - next * v) <= d * d + mu * mu * v * abs d1 + v * abs d2.
  Proof. now apply sharp_line. Qed.

  (* The lecture asks for g >= 6. *)
  Hypotheses (guard : (2 <= g)%Z) (precision : (2 <= t)%Z).
  Hypothesis accurate : abs (1 - mu * v) <= B ^ (- t).

  Theorem newton_step : abs (1 - next * v) <= B ^ (1 - 2 * t).
  Proof. now apply step_accurate. Qed.

  Theorem inverse_digits : (significant_digits B next <= 2 * t - 1 + g)%Z.
  Proof. now apply next_digits. Qed.

  (* For a mu with at most t + g places behind the point. *)
  Theorem product_digits :
    chop B (t + g) mu == mu -> (significant_digits B product <= 4 * t + 3 * g + 2)%Z.
  Proof. now apply product_short. Qed.
End KaskiStep.

(* ---- The quotient of a by b from any inverse that has enough digits ---- *)

Section Recovery.
  Variables (B a b t : Z) (mu : Q).
  Hypothesis operands : (2 <= B /\ 0 <= a /\ 0 < b)%Z.
  Hypothesis enough_digits : (digits B a - digits B b + 1 <= t)%Z.
  Hypothesis accurate : abs (1 - mu * normalized B b) <= B ^ (- t).
  Let q := floor (a * (mu * B ^ (- digits B b))).

  Theorem estimate_above : (q * b - a <= b)%Z.
  Proof. now apply estimate_not_above with t. Qed.

  Theorem estimate_below : (a - q * b < 2 * b)%Z.
  Proof. now apply (Recovery.estimate_range B a b t mu). Qed.
End Recovery.

(* ---- Bender: 1/y after i steps ---- *)

Section Bender.
  Variables (y : Q) (i : Z).
  Hypotheses (normal : 1 # 2 <= y < 1) (steps : (1 <= i)%Z).

  (* Bisection, from the interval (1, 2]. *)
  Let low := fst (after i (1, 2) (fun _ => halve y)).
  Let high := snd (after i (1, 2) (fun _ => halve y)).

  Theorem bisect_low : low * y < 1.
  Proof. apply interval_spec; [easy|lia]. Qed.

  Theorem bisect_high : 1 <= high * y.
  Proof. apply interval_spec; [easy|lia]. Qed.

  Theorem bisect_width : high - low == 2 ^ (- i).
  Proof. apply interval_spec; [easy|lia]. Qed.

  (* Newton from 3/2. Step i cuts y and x to 2^(i+1) bits behind the point. *)
  Let step i x := chop 2 (2 ^ (i + 1)) (x * (2 - x * chop 2 (2 ^ (i + 1)) y)).
  Let error i := 1 - after i (3 # 2) step * y.

  Theorem binary_newton_error : abs (error i) <= (3 # 4) * 2 ^ (- 2 ^ i).
  Proof. now apply iterate_error. Qed.

  Theorem binary_newton_step :
    abs (error i) <= error (i - 1) * error (i - 1) + 3 * 2 ^ (- 2 ^ (i + 1)).
  Proof. now apply iterate_step. Qed.
End Bender.

(* The geometric series for y = b / 2^n = 1 - z / 2^n, up to its power t. *)
Section GeometricSeries.
  Variables b t i : Z.
  Hypotheses (divisor : (0 < b)%Z) (power : (1 <= i <= t)%Z).
  Let n := bits b.
  Let y := normalized 2 b.
  Let z := (2 ^ n - b)%Z.
  Let primes := primes_above ((n - 1) * t).
  Let X := after i 1 (add_term primes n z). (* the sum up to the power i *)

  Theorem crt_capacity : (z ^ i < product_of primes)%Z.
  Proof. now apply powers_fit. Qed.

  Theorem crt_power : rebuilt_power primes z i = (z ^ i)%Z.
  Proof. now apply power_rebuilt. Qed.

  Theorem crt_tail : abs (1 - X * y) <= 2 ^ (- i) * y.
  Proof. now apply tail_small. Qed.
End GeometricSeries.

Local Open Scope Z_scope. (* From here on, all numbers are integers. *)

(* ---- Aho, Hopcroft and Ullman: one level, for P of n bits ---- *)

Section Ahu.
  Variables n P : Z.
  Hypotheses (even : 0 < n /\ n mod 2 = 0) (n_bits : 2 ^ (n - 1) <= P < 2 ^ n).
  Let C := 2 ^ (n - 1) / (P / 2 ^ (n / 2)). (* the reciprocal of the upper half *)
  Let D := 2 ^ (3 * (n / 2)) * C - P * (C * C).
  Let A := D / 2 ^ (n - 1).

  Theorem ahu_underestimate : P * A <= 2 ^ (2 * n - 1).
  Proof. now apply Z.le_0_sub, level_range. Qed.

  Theorem ahu_residual : 2 ^ (2 * n - 1) - P * A < 5 * P.
  Proof. now apply level_range. Qed.

  (* `correction` tries adding 4, 2 and 1, so it could reach 7. *)
  Theorem ahu_correction : correction P (2 ^ (2 * n - 1) - P * A) <= 4.
  Proof. now apply correction_exact, level_range. Qed.
End Ahu.

(* ---- Long division: one digit of u / v, where v's leading digit has the place `unit` ---- *)

Theorem trial_digit : forall B unit u v,
  2 <= B -> 0 < unit -> B / 2 <= v / unit -> 0 <= u < B * v ->
  0 <= Z.min (u / unit / (v / unit)) (B - 1) - u / v <= 2.
Proof. exact trial_close. Qed.

(* ---- Two words by one. A word is below W, which is 2^64 in the C. ---- *)

Theorem word_reciprocal : forall W d, d < W <= 2 * d ->
  let v := (W * W - 1) / d - W in 0 <= v < W /\ 0 <= W * W - 1 - (W + v) * d < d.
Proof. exact reciprocal_word_range. Qed.

(* `divide_words` shifts, estimates from v, and makes its two corrections, all modulo W = 2^w. *)
Theorem two_by_one : forall w d x, 0 < d < 2 ^ w -> 0 <= x < d * 2 ^ w ->
  let step := divide_words (word_divisor_of w d) x in x - word_q step * d = word_r step /\ 0 <= word_r step < d.
Proof.
  intros w d x Word Fits. cbv zeta. destruct (divide_words_correct w d x Word Fits) as [-> ->].
  split; [rewrite Z.mod_eq|apply Z.mod_pos_bound]; lia.
Qed.

(* ---- Long division by the 2-by-1 and 3-by-2 steps ---- *)

(* The leading digit of b has the place `unit`. Scaling adds no digit. *)
Theorem scaled_divisor : forall B unit b, 0 < unit -> 0 < b / unit < B ->
  B / 2 <= b * scale_for B (b / unit) / unit < B.
Proof. intros B unit b ? Top. now apply scaled_leading, scale_for_fits. Qed.

(* One digit of u / v, where v's second digit has the place `unit`. *)
Section LongDivision.
  Variables B unit u v : Z.
  Hypotheses (base : 2 <= B) (place : 0 < unit) (scaled : B / 2 <= v / unit / B) (window : 0 <= u < B * v).
  Let leading := v / unit / B.
  Let trial := Z.min (u / unit / B) (leading * B - 1) / leading.
  Let refined := lower_digit 3 B (u / unit) (v / unit) trial. (* it could lower the digit 3 times *)

  Theorem three_by_two : refined = Z.min trial (u / unit / (v / unit)) /\ 0 <= trial - refined <= 2.
  Proof. pose proof (refined_range B unit u v base place scaled window). subst refined trial leading. lia. Qed.

  Theorem add_back : - v <= u - refined * v < v.
  Proof. now apply refined_range. Qed.
End LongDivision.

Theorem remainder_range : forall B a b, 2 <= B -> 0 <= a -> 0 < b ->
  let division := result (long_divide B a b) in a - fst division * b = snd division /\ 0 <= snd division < b.
Proof.
  intros B a b HB Ha Hb. destruct (long_correct B HB a b Ha Hb) as [_ ->]. cbn [fst snd].
  split; [rewrite Z.mod_eq|apply Z.mod_pos_bound]; lia.
Qed.

(* ---- Inverses modulo N ---- *)

(* A step of Euclid's, from the remainders r and r' with the cofactors s and s'. *)
Section Euclid.
  Variables N r r' s s' : Z.
  Hypothesis remainders : 0 < r' < r.

  Theorem euclid_descent : 2 * (r mod r') < r.
  Proof. now apply remainder_halves. Qed.

  Hypothesis identity : r * s' + r' * s = N.

  Theorem euclid_cofactor : 0 <= s -> 0 <= s' -> 2 * s' <= N.
  Proof. intros. now apply (cofactor_small N r r' s). Qed.

  (* The next pair keeps the identity. The assertion is its last case, whose second term is 0. *)
  Theorem euclid_identity : r' * (s + r / r' * s') + r mod r' * s' = N.
  Proof. now apply identity_kept. Qed.
End Euclid.

(* `hensel_step` is h (2 - a h) modulo 2^n. *)
Theorem hensel_bits : forall n a h, 1 <= n -> (a * h) mod 2 ^ ((n + 1) / 2) = 1 ->
  (a * hensel_step n a h) mod 2 ^ n = 1.
Proof. exact hensel_step_correct. Qed.

(* ---- Heron: the square root of a ---- *)

Section Heron.
  Variables (how : algorithm) (a y : Z).
  Hypothesis radicand : 0 <= a.
  Let next := (y + a / y) / 2.
  Let s := result (square_root how a).

  Theorem heron_error : 0 < y -> 4 * y ^ 2 * (next ^ 2 - a) <= (y ^ 2 - a) ^ 2.
  Proof. now apply Heron.next_error. Qed.

  Theorem heron_descent : 0 < y -> a < y ^ 2 -> next < y.
  Proof. now apply next_descends. Qed.

  Theorem root_low : supported how -> s ^ 2 <= a.
  Proof. intro. now apply square_root_range. Qed.

  Theorem root_high : supported how -> a < (s + 1) ^ 2.
  Proof. intro. now apply square_root_range. Qed.
End Heron.

(* ---- The division picked by size ---- *)

Section Fast.
  Variables B b t k Y u : Z.
  Hypothesis operands : 2 <= B /\ 0 < b.
  Let n := digits B b.
  Let V t := b * B ^ t / B ^ n + 1. (* b at precision t, rounded up *)
  Let is_reciprocal t X := 0 <= B ^ (2 * t) - V t * X < 2 * V t.

  (* A step, from Y at precision h to X at precision t. *)
  Let h := (t + 1) / 2 + 3.
  Let E := B ^ (t + h) - V t * Y.
  Let X := Y * B ^ (t - h) + Y * (E / B ^ (h - 2)) / B ^ (h + 2).

  Theorem fast_residual : 7 <= t -> is_reciprocal h Y -> 0 <= E < 2 * B ^ (t + 1).
  Proof. now apply residual_range. Qed.

  Theorem fast_underestimate : 7 <= t -> is_reciprocal h Y -> V t * X <= B ^ (2 * t).
  Proof. intros. now apply Z.le_0_sub, update_range. Qed.

  Theorem fast_reciprocal : 7 <= t -> is_reciprocal h Y -> B ^ (2 * t) - V t * X < 2 * V t.
  Proof. intros. now apply update_range. Qed.

  (* A block of k digits of the quotient, from the part u of the dividend. *)
  Theorem fast_estimate :
    2 <= n -> 0 <= k -> is_reciprocal (k + 3) Y -> 0 <= u < B ^ k * b ->
    0 <= u - Y * (u / B ^ (n - 2)) / B ^ (k + 3 + 2) * b < 2 * b.
  Proof. now apply FastError.estimate_range. Qed.
End Fast.

(* ---- Series over Z/NZ, for any N. `agree N k p q` is p = q mod x^k, and [1] is the series 1. *)

Section Series.
  Variables (N : Z) (n : nat) (g h : poly).

  (* `double` is 2h - g h^2. *)
  Theorem doubling_terms : agree N n (g * h) [1] -> agree N (2 * n) (g * double N n g h) [1].
  Proof. apply double_terms. Qed.

  (* `extend` is h + h (1 - g h), and `half_up n` is ceil(n/2). *)
  Theorem halving_terms : agree N (half_up n) (g * h) [1] -> agree N n (g * extend N n g h) [1].
  Proof. apply extend_terms. Qed.

  (* `invert` is Euclid's algorithm on words. *)
  Theorem unit_inverse : forall c, 2 <= N -> is_unit N c -> (invert N c * c) mod N = 1.
  Proof. intros. now apply unit_inverted. Qed.

  (* Both divisions that go term by term. *)
  Theorem quotient_terms : forall a, 2 <= N -> (1 <= n)%nat -> is_unit N (coefficient g 0) ->
    agree N n (g * result (recurrence N a g n)) a /\ agree N n (g * result (classical_series_divide N a g n)) a.
  Proof. split; [now apply recurrence_correct|now apply classical_series_correct]. Qed.

  (* The step of `halving_terms`, from a start of any length `direct`. *)
  Theorem fast_inverse : forall direct, 2 <= N -> (1 <= n)%nat -> is_unit N (coefficient g 0) ->
    agree N n (g * result (fast_inverse_from N direct g n)) [1].
  Proof. intros. now apply fast_inverse_from_correct. Qed.

  (* The block u h cancels the next l terms u of a dividend. *)
  Theorem fast_block : forall l u, (l <= n)%nat -> agree N n (g * h) [1] ->
    agree N l (cut N l (u * h) * g) u.
  Proof. intros l u. apply block_cancels. Qed.

  (* `mean` is (y + q) / 2, for q = a / y. *)
  Theorem series_root : forall a y q,
    N mod 2 = 1 -> series_root_of N (half_up n) a y -> agree N n (y * q) a ->
    agree N n (mean N n y q * mean N n y q) a.
  Proof. intros a y q ? [] ?. now apply mean_terms. Qed.

  Theorem remainder_degree : forall how a b, 2 <= N -> is_unit N (leading b) ->
    (size N (snd (result (poly_divrem how N a b))) < length b)%nat.
  Proof. intros. now apply remainder_short. Qed.
End Series.
