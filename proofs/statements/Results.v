(* What follows from the bounds. Bounds.v says how to read these.

   A `run` is a model at work. `ensures run P` says that none of its assertions fails and that its
   result meets P; `returns run x` says the same for the one result x. *)
From Quorem Require Import scripts.Operations.
Local Open Scope Q_scope.

(* ---- Kaski ---- *)

(* With B^(m-1) <= x < B^m, keeping l digits of x loses less than B^(m-l). *)
Theorem truncation_error : forall (B l : Z) x, (2 <= B)%Z -> 0 < x ->
  let m := magnitude B x in
  B ^ (m - 1) <= x < B ^ m /\ 0 <= x - truncate B l x < B ^ (m - l).
Proof. split; [now apply magnitude_spec|now apply truncate_error]. Qed.

Theorem whole_iteration : forall (B g : Z) v t, (2 <= B)%Z -> (2 <= g)%Z -> B ^ (-1) <= v < 1 ->
  ensures (newton_inverse B g v t) (fun mu => abs (1 - mu * v) <= B ^ (- t)).
Proof. intros. now apply inverse_correct. Qed.

Theorem quotient_within_one : forall (B a b t : Z) mu,
  (2 <= B)%Z -> (0 <= a)%Z -> (0 < b)%Z -> (digits B a - digits B b + 1 <= t)%Z ->
  abs (1 - mu * normalized B b) <= B ^ (- t) ->
  (a / b - 1 <= estimate a (mu * B ^ (- digits B b)) <= a / b + 1)%Z.
Proof. exact estimate_within_one. Qed.

Theorem newton_division : forall B g a b, (2 <= B -> 2 <= g -> 0 <= a -> 0 < b ->
  returns (newton_divide B g a b) (a / b, a mod b))%Z.
Proof. intros. now apply newton_correct. Qed.

(* With one guard digit the iteration misses its precision, in each of these bases. *)
Theorem one_guard_digit_fails :
  let misses (B : Z) v t := B ^ (- t) < abs (1 - result (newton_inverse B 1 v t) * v) in
  misses 2%Z (29 # 32) 17%Z /\ misses 3%Z (640 # 729) 9%Z /\ misses 10%Z (97 # 100) 9%Z.
Proof. now vm_compute. Qed.

(* So two is the least number of guard digits that serves every base. *)
Theorem least_guard : forall g, (0 <= g)%Z ->
  (forall (B : Z) v t, (2 <= B)%Z -> B ^ (-1) <= v < 1 ->
     abs (1 - result (newton_inverse B g v t) * v) <= B ^ (- t))
  <-> (2 <= g)%Z.
Proof. exact least_guard_spec. Qed.

Local Open Scope Z_scope. (* From here on, all numbers are integers. *)

(* ---- Aho, Hopcroft and Ullman ---- *)

Theorem ahu_recursion : forall levels P, let n := 2 ^ Z.of_nat levels in
  2 ^ (n - 1) <= P < 2 ^ n -> returns (ahu levels P) (2 ^ (2 * n - 1) / P).
Proof. exact ahu_correct. Qed.

Theorem ahu_padding : forall p, 0 < p -> returns (ahu_reciprocal p) (2 ^ (2 * bits p - 1) / p).
Proof. exact reciprocal_correct. Qed.

Theorem correction_4_is_attained :
  In (Number (within "ahu" 16) "correction" 4%Z) (events (ahu_reciprocal 0x81f4)).
Proof. vm_compute. repeat first [now left|right]. Qed.

(* ---- Long division, down to the word ---- *)

Theorem long_division : forall B a b, 2 <= B -> 0 <= a -> 0 < b -> returns (long_divide B a b) (a / b, a mod b).
Proof. intros. now apply long_correct. Qed.

(* ---- Reversal: rev q = rev a / rev b, as series of k terms, gives the quotient ---- *)

Theorem reversal_gives_quotient : forall N (a b rev_q : poly),
  let k := (length a - (length b - 1))%nat in
  let q := reverse k rev_q in
  2 <= N -> (1 <= length b <= length a)%nat ->
  agree N k (reverse (length b) b * rev_q) (reverse (length a) a) -> divided N a b q (a - q * b).
Proof. split; [intro; agree_by_ring|now apply reversal_remainder_size]. Qed.

(* ---- Every operation, by every algorithm: no assertion fails, and the result is right ---- *)

Theorem division_result : forall how mode a b, supported how -> b <> 0 ->
  ensures (divide how mode a b) (fun '(q, r) => rounded mode a b q r).
Proof. exact divide_correct. Qed.

Theorem reciprocal_result : forall how p, supported how -> 0 < p ->
  returns (reciprocal how p) (2 ^ (2 * bits p - 1) / p).
Proof. exact any_reciprocal_correct. Qed.

Theorem square_root_result : forall how a, supported how -> 0 <= a ->
  returns (square_root how a) (Z.sqrt a).
Proof. exact square_root_correct. Qed.

Theorem invmod_result : forall how N a, supported how -> 2 <= N -> ensures (invmod how N a) (inverted N a).
Proof. exact invmod_correct. Qed.

Theorem poly_divrem_result : forall how N a b, 2 <= N -> is_unit N (leading b) ->
  ensures (poly_divrem how N a b) (fun '(q, r) => divided N a b q r).
Proof. intros. now apply poly_divrem_correct. Qed.

Theorem series_inv_result : forall how N g k, 2 <= N -> (1 <= k)%nat -> is_unit N (coefficient g 0) ->
  ensures (series_inv how N g k) (fun h => length h = k /\ agree N k (g * h) [1]).
Proof. intros. now apply series_inv_correct. Qed.

Theorem series_div_result : forall how N a g k, 2 <= N -> (1 <= k)%nat -> is_unit N (coefficient g 0) ->
  ensures (series_div how N a g k) (fun h => length h = k /\ agree N k (g * h) a).
Proof. intros. now apply series_div_correct. Qed.

Theorem series_sqrt_result : forall how N a k,
  2 <= N -> N mod 2 = 1 -> (1 <= k)%nat -> coefficient a 0 = 1 ->
  ensures (series_sqrt how N a k) (fun y => length y = k /\ series_root_of N k a y).
Proof. intros. now apply series_sqrt_correct. Qed.

(* ---- No identity has a second solution, which is why the oracle may trust it ---- *)

Theorem one_rounded_quotient : forall mode a b q r q' r',
  rounded mode a b q r -> rounded mode a b q' r' -> q = q' /\ r = r'.
Proof. exact rounded_unique. Qed.

(* So each of the eight roundings has exactly one. *)
Theorem some_rounded_quotient : forall mode a b, b <> 0 -> exists q r, rounded mode a b q r.
Proof. exact rounded_exists. Qed.

Theorem one_inverse : forall N a h h', inverse_modulo N a h -> inverse_modulo N a h' -> h = h'.
Proof. exact inverse_unique. Qed.

Theorem some_inverse : forall N a, 2 <= N -> is_unit N a <-> exists h, inverse_modulo N a h.
Proof. exact inverse_exists. Qed.

Theorem one_square_root : forall a s r, 0 <= r <= 2 * s -> a = s ^ 2 + r -> s = Z.sqrt a.
Proof. exact integer_root_unique. Qed.

Theorem one_poly_quotient : forall N a b q r q' r', 2 <= N -> is_unit N (leading b) ->
  divided N a b q r -> divided N a b q' r' -> equal N q q' /\ equal N r r'.
Proof. intros N a b q r q' r' H. exact (poly_division_unique N H a b (q, r) (q', r')). Qed.

Theorem one_series_quotient : forall N k a g h h', is_unit N (coefficient g 0) ->
  agree N k (g * h) a -> agree N k (g * h') a -> agree N k h h'.
Proof. exact series_unique. Qed.

Theorem one_series_root : forall N k a y y', N mod 2 = 1 ->
  series_root_of N k a y -> series_root_of N k a y' -> agree N k y y'.
Proof. intros N k a y y' ? [] []. now apply root_unique with a. Qed.
