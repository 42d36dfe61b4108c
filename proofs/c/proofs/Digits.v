(* core/arith/digits.h and digits.c. *)
From Quorem Require Export c.proofs.Word c.specs.Digits.

Lemma base_cases base B : is_base base B ->
  B = W /\ qr_word_divisor_value base = 0 \/ 2 <= B < W /\ qr_word_divisor_value base = B /\ prepared base B.
Proof.
  intros (? & -> & Ready). destruct (Z.eq_dec B W) as [->|]; [now left|right].
  rewrite Z.mod_small by lia. finish. apply Ready. lia.
Qed.

Theorem qr_base_of_ok : qr_base_of_spec.
Proof.
  intros B ? ? ->. enter. destruct (Z.eq_dec B W) as [->|]; [rewrite Z.mod_same by easy; now go|].
  unfold is_base. rewrite Z.mod_small by lia. go. call qr_word_divisor_of_ok as base Ready. run. finish; [apply Ready|easy].
Qed.

Theorem qr_base_wide_ok : qr_base_wide_spec.
Proof. intros B base (? & Value & _). enter. rewrite Value. apply yields_some. divisions. Qed.

Theorem qr_base_split_ok : qr_base_split_spec.
Proof.
  intros B base x digit [[-> Value]|(? & Value & ?)]%base_cases ?; enter; go.
  - f_equal. divisions.
  - call (qr_word_divide_ok B). now run.
Qed.

Theorem qr_base_carry_ok : qr_base_carry_spec.
Proof.
  intros B s base column carry digit [[-> Value]|(? & Value & ?)]%base_cases ? ? ?; enter; run;
    call (qr_column_add_ok s) as total Holds.
  - destruct Holds as (? & ? & <-). go. rewrite two_words by divisions. f_equal; divisions.
  - go. call (qr_column_divide_ok B (s + carry)). now run.
Qed.

(* ---- Comparison ---- *)

Theorem qr_digits_length_ok : qr_digits_length_spec.
Proof.
  intros a n m ? ?. enter. run. turn (fun k => 0 <= k <= n /\ forall i, k <= i < n -> m (a + i) = 0) (fun k : Z => k).
  { finish. }
  intros k [? Zero]. go; finish. intros i ?. destruct (Z.eq_dec i (k - 1)) as [->|]; [easy|apply Zero; lia].
Qed.

Lemma shorter_is_less B m a an b bn : 2 <= B -> 0 <= an < bn -> vector B m a an -> vector B m b bn -> 0 < m (b + (bn - 1)) ->
  number B m a an < number B m b bn.
Proof.
  intros. bound_number B m a an. pose proof (Z.pow_le_mono_r B an (bn - 1) ltac:(lia) ltac:(lia)).
  enough (B ^ (bn - 1) <= number B m b bn) by lia. apply number_at_least; side.
Qed.

(* The leading digits decide between two numbers, whatever lies below them. *)
Lemma leading_decides unit x y a b : 0 <= a < unit -> 0 <= b < unit -> x < y -> a + x * unit < b + y * unit.
Proof. nia. Qed.

Theorem qr_digits_compare_ok : qr_digits_compare_spec.
Proof.
  intros B a an b bn m ? ? ? ? ?. enter. run. call qr_digits_length_ok as i (? & ? & As). run.
  call qr_digits_length_ok as j (? & ? & Bs). rewrite (number_stripped B m a an i), (number_stripped B m b bn j) by easy.
  clear As Bs. go.
  2: enough (number B m a i < number B m b j) by lia; apply shorter_is_less; side.
  2: enough (number B m b j < number B m a i) by lia; apply shorter_is_less; side.
  subst j. turn (fun k => 0 <= k <= i /\ number B m a i - number B m b i = number B m a k - number B m b k) (fun k : Z => k).
  { finish. }
  intros k [? ->]. destruct (Z.eq_dec k 0) as [->|]; [rewrite !number_none; now go|].
  rewrite (number_last B m a k), (number_last B m b k) by lia. bound_number B m a (k - 1). bound_number B m b (k - 1).
  pose proof (leading_decides (B ^ (k - 1)) (m (a + (k - 1))) (m (b + (k - 1))) (number B m a (k - 1)) (number B m b (k - 1))).
  pose proof (leading_decides (B ^ (k - 1)) (m (b + (k - 1))) (m (a + (k - 1))) (number B m b (k - 1)) (number B m a (k - 1))).
  destruct (Z.eq_dec (m (a + (k - 1))) (m (b + (k - 1)))) as [Equal|]; [go; splits; [lia..|rewrite Equal; ring|lia|lia]|go; finish].
Qed.

(* ---- Sums and differences ---- *)

Lemma or_of_flags a b : Z.lor (Z.b2z a) (Z.b2z b) = Z.b2z (a || b).
Proof. now destruct a, b. Qed.

Lemma and_of_flags a b : Z.land (Z.b2z a) (Z.b2z b) = Z.b2z (a && b).
Proof. now destruct a, b. Qed.

Lemma flag_range c : 0 <= Z.b2z c <= 1.
Proof. now destruct c. Qed.

Lemma yields_flag c (claim : Z -> Prop) : claim (Z.b2z c) -> yields (defined (Z.b2z c)) claim.
Proof. apply yields_defined, flag_range. Qed.

Ltac through_flags := repeat first [progress run|progress rewrite ?and_of_flags, ?or_of_flags|apply yields_flag].

Theorem add_digits_ok : add_digits_spec.
Proof.
  intros B x y c ? ? ? Carry. assert (exists b, c = Z.b2z b) as [b ->] by (exists (c =? 1); cases; lia). clear Carry.
  enter. through_flags. branch; through_flags.
  - assert (B = W) as -> by divisions. cases; divisions.
  - assert (B < W) by divisions. rewrite (Z.mod_small B), (Z.mod_small (B - 1)), (Z.mod_small (B - 1 - y)), Z.land_comm, masked by lia. cases; divisions.
Qed.

Theorem sub_digits_ok : sub_digits_spec.
Proof.
  intros B x y c ? ? ? ?. enter. through_flags. rewrite Z.land_comm, masked by divisions.
  destruct (Z.eq_dec B W) as [->|]; [|rewrite (Z.mod_small B) by lia]; cases; divisions.
Qed.

(* Closes a turn whose digit meets the equation: the equation counts B^i times. *)
Ltac weigh equation B i Sum := apply (f_equal (Z.mul (B ^ i))) in equation; clear - equation Sum; lia.

Theorem add_or_sub_ok : add_or_sub_spec.
Proof.
  intros B subtract ? r a an b bn m ? ? ? ? ? ? ?. enter. run. set (sign := if subtract then -1 else 1).
  set (done := fun most used '(c, i, m') => 0 <= i <= most /\ written B m m' r i /\ 0 <= c <= 1 /\
    number B m' r i + sign * c * B ^ i = number B m a i + sign * number B m b (used i)).
  set (to_go := fun s : Z * Z * memory => an - snd (fst s)).
  join (fun s => done bn (fun i => i) s /\ snd (fst s) = bn).
  { turn (done bn (fun i => i)) to_go; unfold done, to_go; tidy; [rewrite !number_none; finish|lia|].
    intros [[c i] m1] (? & [? ?] & ? & Sum). branch; [|run; finish]. subst sign. go.
    1: call (sub_digits_ok B) as [x c'] (? & ? & Digit). 2: call (add_digits_ok B) as [x c'] (? & ? & Digit).
    all: run; wrote B; weigh Digit B i Sum. }
  intros [[c i] m1] [Start ?]. tidy. subst i. run.
  turn (fun s => done an (fun _ => bn) s /\ bn <= snd (fst s)) to_go; unfold done, to_go in *; tidy; [now finish|lia|].
  clear Start c m1. intros [[c i] m1] [(? & [? ?] & ? & Sum) ?]. tidy.
  assert (Rest : c = 0 \/ i = an -> forall m2, same_outside m1 m2 (r + i) (an - i) ->
    (forall j, 0 <= j < an - i -> m2 (r + i + j) = m (a + i + j)) -> written B m m2 r an /\ 0 <= c <= 1 /\
    number B m2 r an + sign * c * B ^ an = number B m a an + sign * number B m b bn).
  { intros Ends m2 ? Copied. finish.
    - intros p ?. destruct (Z.lt_ge_cases p (r + i)); [cell|]. replace p with (r + i + (p - r - i)) by ring. rewrite Copied by lia. cell.
    - rewrite (number_split B m2 r an i), (number_split B m a an i), (number_moved B m m2 (a + i) (r + i)) by (assumption || lia).
      numbers_kept. clear - Sum Ends. destruct Ends; subst; lia. }
  destruct (Z.ltb_spec i an); [destruct (Z.eqb_spec c 0)|]; cbn [negb].
  - go; [apply Rest; [lia|easy|intros; subst; cell]|]. call yields_memcpy as [? m2] [? Copied]. run.
    apply Rest; [lia|easy|]. intros. rewrite Copied by easy. cell.
  - clear Rest. subst sign. go.
    1: call (sub_digits_ok B) as [x c'] (? & ? & Digit). 2: call (add_digits_ok B) as [x c'] (? & ? & Digit).
    all: run; wrote B; weigh Digit B i Sum.
  - go; apply Rest; easy || lia.
Qed.

Ltac by_add_or_sub B subtract :=
  let Value := fresh "Value" in let Adds := fresh "Adds" in
  intros base (? & Value & _) r a an b bn m ? ? ? ? ? ? ?; enter; rewrite Value;
  pose proof (add_or_sub_ok B subtract ltac:(assumption)) as Adds;
  run; destruct (Z.eqb_spec (B mod W) 0) as [Zero|]; [rewrite Zero in Adds|]; run; call Adds as [? ?] ?; now run.

Theorem qr_digits_add_ok : qr_digits_add_spec.
Proof. intro B. by_add_or_sub B false. Qed.

Theorem qr_digits_sub_ok : qr_digits_sub_spec.
Proof. intro B. by_add_or_sub B true. Qed.

(* ---- Products and quotients by one digit ---- *)

(* Starts a loop over r[0, n) with one carry. The claim is about the memory, the carry and the index. *)
Ltac carry_loop B m r n claim :=
  turn (fun '(c, i, m') => 0 <= i <= n /\ written B m m' r i /\ 0 <= c < B /\ claim m' c i)
       (fun s : Z * Z * memory => n - snd (fst s));
  [rewrite !number_none; finish|].

Theorem qr_digits_mul_1_ok : qr_digits_mul_1_spec.
Proof.
  intros B base r a n d m Base ? ? ? ? ?. pose proof (proj1 Base). bound_product B B B W. bound_product B W B W. enter. run.
  carry_loop B m r n (fun m' c i => number B m' r i + c * B ^ i = number B m a i * d).
  intros [[c i] m1] (? & [? ?] & ? & Sum). go; [|now replace n with i by lia].
  bound_product (m (a + i)) (B - 1) d (B - 1). call (qr_base_split_ok B). divide (m (a + i) * d + c) B B as high low Digit.
  run. wrote B. weigh Digit B i Sum.
Qed.

Theorem qr_digits_addmul_1_ok : qr_digits_addmul_1_spec.
Proof.
  intros B base Base r a n d m ? ? ? ? ?. pose proof (proj1 Base). bound_product B B B W. bound_product B W B W. enter. run.
  carry_loop B m r n (fun m' c i => number B m' r i + 1 * c * B ^ i = number B m r i + 1 * number B m a i * d).
  intros [[c i] m1] (? & [? ?] & ? & Sum). go; [|now replace n with i by lia].
  bound_product (m (a + i)) (B - 1) d (B - 1). call (qr_base_split_ok B). divide (m (a + i) * d + m (r + i) + c) B B as high low Digit.
  run. wrote B. weigh Digit B i Sum.
Qed.

Theorem submul_ok : submul_spec.
Proof.
  intros B base Base r a n d m ? ? ? ? ?. pose proof Base as (? & Value & _). bound_product B B B W. bound_product B W B W.
  enter. rewrite Value. clear Value. run.
  carry_loop B m r n (fun m' c i => number B m' r i + -1 * c * B ^ i = number B m r i + -1 * number B m a i * d).
  intros [[c i] m1] (? & [? ?] & ? & Sum). go; [|now replace n with i by lia].
  bound_product (m (a + i)) (B - 1) d (B - 1). call (qr_base_split_ok B). divide (m (a + i) * d) B B as high low Product.
  run. call (sub_digits_ok B) as [x first] (? & ? & ?). run. call (sub_digits_ok B) as [y second] (? & ? & ?).
  assert (Digit : y - (high + first + second) * B = m (r + i) - m (a + i) * d - c) by lia.
  assert (high + first + second < B) by (apply (Z.mul_lt_mono_pos_r B); lia).
  run. wrote B. weigh Digit B i Sum.
Qed.

Theorem qr_digits_submul_1_ok : qr_digits_submul_1_spec.
Proof.
  intros B base Base r a n d m ? ? ? ? ?. pose proof Base as (? & ? & _). enter. go.
  1: call (qr_base_of_ok B) as constant ?; run.
  all: call (submul_ok B) as [? ?] ?; now run.
Qed.

Theorem qr_digits_div_1_ok : qr_digits_div_1_spec.
Proof.
  intros B base q a n d m Base ? ? ? ? ?. pose proof (proj1 Base). bound_product d d B W. enter. run.
  call qr_word_divisor_of_ok as divisor ?. run. call (qr_base_wide_ok B). run.
  turn (fun '(rest, i, m') => 0 <= i <= n /\ written B m m' (q + i) (n - i) /\ 0 <= rest < d /\
          number B m (a + i) (n - i) = d * number B m' (q + i) (n - i) + rest) (fun s : Z * Z * memory => snd (fst s)).
  { rewrite Z.sub_diag, !number_none. finish. }
  intros [[rest i] m1] (? & [Done ?] & Rest & Sum). go.
  { subst i. rewrite !Z.add_0_r, Z.sub_0_r in *. finish; [eapply Z.div_unique|eapply Z.mod_unique]; eauto. }
  bound_product rest (d - 1) B B. call (qr_word_divide_ok d). divide (rest * B + m (a + (i - 1))) d B as digit rest' Digit.
  run. wrote_below B. rewrite Sum. finish.
Qed.

(* ---- The schoolbook product ---- *)

Lemma shifted_row B m b bn i n : 0 <= i -> 0 <= bn -> 0 <= n ->
  sum n (fun k => terms m b bn (k - i) * B ^ k) = B ^ i * number B m b (Z.max 0 (Z.min (n - i) bn)).
Proof.
  intros ? ? ?. pattern n. apply upward; [replace (Z.max _ _) with 0 by lia; rewrite sum_none, number_none; ring| |easy].
  intros k ? IH. rewrite sum_next, IH by easy. assert (0 <= k - i < bn \/ k - i < 0 \/ bn <= k - i) as [|] by lia.
  - replace (Z.max 0 (Z.min (k + 1 - i) bn)) with (k - i + 1) by lia. replace (Z.max _ _) with (k - i) by lia.
    replace (B ^ k) with (B ^ i * B ^ (k - i)) by (rewrite <- Z.pow_add_r by lia; f_equal; ring).
    rewrite number_next, terms_inside by lia. ring.
  - rewrite terms_outside, Z.add_0_r by easy. do 2 f_equal. lia.
Qed.

Lemma power_divides B a b : 0 <= a <= b -> (B ^ a | B ^ b).
Proof. intro. exists (B ^ (b - a)). rewrite <- Z.pow_add_r by lia. f_equal. ring. Qed.

Lemma columns_make_product B m a an b bn n : 0 <= an -> 0 <= bn -> 0 <= n ->
  (B ^ n | number B m a an * number B m b bn - sum n (fun k => convolution (terms m a an) (terms m b bn) k * B ^ k)).
Proof.
  intros ? ? ?. erewrite sum_same by (intros; now rewrite convolution_by_rows). pattern an. apply upward; [| |easy].
  { rewrite number_none, sum_zero by (intros; now rewrite sum_none). apply Z.divide_0_r. }
  intros i ? [x IH].
  rewrite (sum_same n _ (fun k => sum i (fun j => m (a + j) * terms m b bn (k - j)) * B ^ k + m (a + i) * (terms m b bn (k - i) * B ^ k)))
    by (intros; rewrite sum_next by easy; ring).
  rewrite sum_linear, shifted_row, number_next by easy. set (used := Z.max _ _).
  assert (B ^ n | B ^ i * (number B m b bn - number B m b used)) as [y Row].
  { destruct (Z.eq_dec used bn) as [->|]; [exists 0; ring|].
    rewrite (number_split B m b bn used), Z.add_simpl_l, Z.mul_assoc, <- Z.pow_add_r by lia. apply Z.divide_mul_l, power_divides. lia. }
  exists (x + m (a + i) * y). apply (f_equal (Z.mul (m (a + i)))) in Row. clear - IH Row. lia.
Qed.

Theorem qr_digits_schoolbook_ok : qr_digits_schoolbook_spec.
Proof.
  intros B base r rn a an b bn m Base ? ? ? As Bs ? ? ?. pose proof (proj1 Base). enter. run.
  set (column := convolution (terms m a an) (terms m b bn)).
  turn (fun '(c, k, m') => 0 <= k <= rn /\ written B m m' r k /\ 0 <= c <= LONGEST * B /\
          number B m' r k + c * B ^ k = sum k (fun k => column k * B ^ k)) (fun s : Z * Z * memory => rn - snd (fst s)).
  { rewrite number_none, sum_none. finish. }
  intros [[c k] m1] (? & [? Same] & ? & Sum). go.
  - call qr_column_at_ok as total Holds. rewrite (convolution_kept m m1 r k) in Holds by (assumption || lia). fold column in Holds.
    pose proof (convolution_range B m a an b bn k ltac:(lia) ltac:(lia) As Bs) as Size. fold column in Size. bound_product B B B W.
    run. call (qr_base_carry_ok B (column k)). divide (column k + c) B (LONGEST * B + 1) as high low Digit.
    run. rewrite sum_next by lia. wrote B. weigh Digit B k Sum.
  - replace rn with k by lia. finish. bound_number B m1 r k.
    destruct (columns_make_product B m a an b bn k) as [x Product]; [lia..|]. fold column in Product.
    apply Z.mod_unique with (x + c); [now left|]. clear - Product Sum. lia.
Qed.
