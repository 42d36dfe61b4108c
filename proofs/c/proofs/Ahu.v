(* core/ahu.c. The residual of a level is proved for the model, and used here. *)
From Quorem Require scripts.Ahu.
From Quorem Require Export c.proofs.Newton c.specs.Ahu.
Local Open Scope Z_scope.

Theorem qr_word_bits_ok : qr_word_bits_spec.
Proof. intros x ?. enter. go; [now subst|]. destruct (leading_zeros x) as (k & -> & ? & _ & ? & _); [lia|]. run. lia. Qed.

Lemma levels_of n : 1 <= n <= MOST -> 0 <= Z.log2_up n <= 56 /\ n <= 2 ^ Z.log2_up n <= MOST.
Proof.
  intro. assert (Levels : Z.log2_up n <= 56) by (apply Z.log2_up_le_pow2; lia). pose proof (Z.log2_up_nonneg n).
  pose proof (power_from n). pose proof (Z.pow_le_mono_r 2 _ _ eq_refl Levels). lia.
Qed.

Theorem power_of_2_from_ok : power_of_2_from_spec.
Proof. intros n Range. pose proof (levels_of n Range). enter. run. call qr_word_bits_ok. rewrite Z.sub_add. run. lia. Qed.

(* ---- What is assumed, on integers ---- *)

Lemma two_to k : 0 <= k -> (2 ^ k == (2 ^ k)%Z)%Q.
Proof. intro. now rewrite Zpower_Qpower. Qed.

Lemma is_not_negative x (n : Z) : (x == n)%Q -> 0 <= n -> Qle_bool 0 x = true.
Proof. intros Value Sign. apply Qle_bool_iff. rewrite Value. now in_Q Sign. Qed.

Lemma yields_scale {C} (cx : C) (n : Z) x k : (x == n)%Q -> 0 <= n -> 0 <= k ->
  yields (@c_qr_scale W _ cx x k) (fun y => y == (n * 2 ^ k)%Z)%Q.
Proof. intros Value ? ?. apply yields_given; [now apply (is_not_negative x n)|]. rewrite Value, two_to by easy. now push_Z. Qed.

Lemma yields_drop_bits {C} (cx : C) (n : Z) x k : (x == n)%Q -> 0 <= n -> 0 <= k ->
  yields (@c_qr_drop_bits W _ cx x k) (fun y => y == (n / 2 ^ k)%Z)%Q.
Proof.
  intros Value ? ?. apply yields_given; [now apply (is_not_negative x n)|].
  now rewrite Value, Qpower_opp, two_to, Zdiv_Qdiv by easy.
Qed.

Lemma power_split_2 e a b : 0 <= a -> 0 <= b -> e = a + b -> 2 ^ e = 2 ^ a * 2 ^ b.
Proof. intros ? ? ->. now apply Z.pow_add_r. Qed.

(* One level, for p of 2h bits. *)
Lemma level h p : 0 < h -> 2 ^ (2 * h - 1) <= p < 2 ^ (2 * h) ->
  let c := 2 ^ (2 * h - 1) / (p / 2 ^ h) in let d := c * 2 ^ (3 * h) - p * (c * c) in
  2 ^ (h - 1) <= p / 2 ^ h < 2 ^ h /\ 0 < p /\ 0 <= c /\ 0 <= d /\ 0 <= 2 ^ (2 * (2 * h) - 1) - p * (d / 2 ^ (2 * h - 1)) < 5 * p.
Proof.
  intros ? Range c d. generalize (Quorem.scripts.Ahu.level_range (2 * h) p ltac:(divisions) Range ltac:(lia)).
  unfold Quorem.models.Ahu.ahu_newton. replace (2 * h / 2) with h by divisions. fold c. rewrite (Z.mul_comm _ c). fold d. intro.
  pose proof (power_positive 2 h ltac:(lia) ltac:(lia)) as Whole. pose proof (power_positive 2 (h - 1) ltac:(lia) ltac:(lia)) as Half.
  pose proof (power_split_2 (2 * h - 1) h (h - 1) ltac:(lia) ltac:(lia) ltac:(lia)) as Least.
  rewrite Least, (power_split_2 (2 * h) h h) in Range by lia.
  assert (Upper : 2 ^ (h - 1) <= p / 2 ^ h < 2 ^ h) by (split; [apply Z.div_le_lower_bound|apply Z.div_lt_upper_bound]; lia).
  assert (C : 0 <= c <= 2 ^ h).
  { unfold c. rewrite Least. split; [apply Z.div_pos|apply Z.div_le_upper_bound]; try lia.
    rewrite Z.mul_comm. apply Z.mul_le_mono_nonneg_r; lia. }
  splits; try lia. unfold d. rewrite (power_split_2 (3 * h) (2 * h) h), (power_split_2 (2 * h) h h) by lia.
  assert (P : 0 <= p <= 2 ^ h * 2 ^ h) by lia. pose proof (product_range _ _ _ _ P C) as Product. clearbody c. clear - Product C. nia.
Qed.

Theorem reciprocal_ok : reciprocal_spec.
Proof.
  intros B levels p cx P n ->. subst n. intro Levels. unfold c_reciprocal.
  assert (Depth : levels < Z.of_nat deepest_recursion) by (unfold deepest_recursion; lia). revert levels p cx P Levels Depth.
  induction deepest_recursion as [|depth IH]; [lia|]. intros levels p [g checked observer ws stage step] P ? ? Range Value.
  cbn [c_reciprocal_within]. destruct (Z.eq_dec levels 0) as [->|].
  { replace p with 1 by (cbn in Range; lia). change (2 ^ 0) with 1. go. split; [easy|same_context]. }
  specialize (IH (levels - 1)). pose proof (power_positive 2 (levels - 1) ltac:(lia) ltac:(lia)) as Size.
  pose proof (Z.pow_le_mono_r 2 (levels - 1) 55 eq_refl ltac:(lia)) as Most.
  replace (2 ^ levels) with (2 * 2 ^ (levels - 1)) in * by (rewrite <- power_next by lia; f_equal; ring).
  generalize dependent (2 ^ (levels - 1)). intros h IH Range Size Most.
  destruct (level h p Size Range) as (Upper & ? & Level). pose proof (Z.pow_nonneg 2 (h - 1)). clear Range.
  replace (Z.quot (2 * h) 2) with h by (now rewrite Z.mul_comm, Z.quot_mul). go.
  call (yields_drop_bits _ p) as upper Upper_value. run. call (IH (p / 2 ^ h)) as [C ?] (C_value & stage' & step' & ->). clear IH Upper Upper_value.
  revert Level C_value. generalize (2 ^ (2 * h - 1) / (p / 2 ^ h)). intros c (? & ? & Residual) C_value. run.
  replace (Z.quot (3 * (2 * h)) 2) with (3 * h) by (replace (3 * (2 * h)) with (3 * h * 2) by ring; now rewrite Z.quot_mul). run.
  call (yields_scale _ c) as scaled Scaled. run.
  call (yields_drop_bits _ (c * 2 ^ (3 * h) - p * (c * c))) as A A_value; [rewrite Scaled, Value, C_value; now push_Z|].
  revert Residual A_value. generalize ((c * 2 ^ (3 * h) - p * (c * c)) / 2 ^ (2 * h - 1)). clear dependent c. intros a Residual A_value.
  run. apply yields_given; [easy|]. tidy. pose proof (two_to (2 * (2 * h) - 1) ltac:(lia)) as Target. revert Target Residual.
  generalize (2 ^ (2 * (2 * h) - 1))%Q, (2 ^ (2 * (2 * h) - 1)). intros T t Target [Low High]. run.
  1: bound (P * A <= T)%Q. 2: bound (T - P * A < inject_Z 5 * P)%Q.
  1, 2: rewrite Target, Value, A_value; in_Q Low; in_Q High; lra.
  turn (fun '(residual, correction, i) => -1 <= i <= 2 /\ 0 <= correction /\
          0 <= t - p * (a + correction) < p * 2 ^ (i + 1) /\ (residual == (t - p * (a + correction))%Z)%Q) (fun s : Q * Z * Z => snd s + 1).
  { finish. rewrite Target, Value, A_value. push_Z. ring. }
  intros [[residual correction] i] (? & ? & Rest & Residual).
  assert (correction < 5) by (apply (Z.mul_lt_mono_pos_l p); lia). branch.
  - rewrite power_next in Rest by easy. pose proof (power_positive 2 i ltac:(lia) ltac:(lia)). pose proof (Z.pow_le_mono_r 2 i 2 eq_refl ltac:(lia)).
    run. call (yields_scale _ p) as multiple Multiple. run. set (more := 2 ^ i) in *.
    assert (Less : (residual - multiple == (t - p * (a + (correction + more)))%Z)%Q) by (rewrite Residual, Multiple; push_Z; ring).
    destruct (negative_spec (residual - multiple)) as [Sign|Sign]; rewrite Less in Sign; change 0%Q with (inject_Z 0) in Sign;
      [rewrite <- Zlt_Qlt in Sign|rewrite <- Zle_Qle in Sign]; cbn [negb]; run; rewrite Z.sub_add, ?Z.mul_1_l; fold more; finish.
  - replace (i + 1) with 0 in Rest by lia. run; [word_bound (correction <= 4)|]. split; [|same_context].
    rewrite <- (Z.div_unique t p (a + correction) (t - p * (a + correction))), A_value by lia. now push_Z.
Qed.

(* p with zeros appended up to n bits, and its reciprocal. *)
Lemma padded p n : 0 < p -> bits p <= n ->
  2 ^ (n - 1) <= p * 2 ^ (n - bits p) < 2 ^ n /\ 2 ^ (2 * n - 1) / (p * 2 ^ (n - bits p)) = 2 ^ (n + bits p - 1) / p.
Proof.
  intros Sign ?. destruct (bits_spec p Sign) as [? Range]. pose proof (power_positive 2 (n - bits p) ltac:(lia) ltac:(lia)).
  rewrite (power_split_2 (n - 1) (bits p - 1) (n - bits p)), (power_split_2 n (bits p) (n - bits p)),
    (power_split_2 (2 * n - 1) (n + bits p - 1) (n - bits p)), Z.div_mul_cancel_r by lia.
  splits; [apply Z.mul_le_mono_pos_r|apply Z.mul_lt_mono_pos_r|]; easy.
Qed.

Theorem qr_ahu_reciprocal_ok : qr_ahu_reciprocal_spec.
Proof.
  intros B cx p -> Sign ?. destruct (bits_spec p Sign) as [? _]. destruct (levels_of (bits p)) as [? Size]; [lia|].
  destruct (padded p _ Sign (proj1 Size)) as [Range Quotient]. enter. run.
  apply yields_given; [apply is_positive; now in_Q Sign|]. tidy.
  rewrite (magnitude_unique 2 (Z.le_refl 2) p (bits p)) by now apply digits_Q. run. call power_of_2_from_ok. run.
  call (yields_scale _ p) as P ?; [easy|]. run. call (reciprocal_ok W _ (p * 2 ^ (2 ^ Z.log2_up (bits p) - bits p))) as [A ?] (Value & ?).
  rewrite Quotient in Value. set (n := 2 ^ Z.log2_up _) in *. pose proof (power_positive 2 (n - bits p) ltac:(lia) ltac:(lia)). run.
  call (yields_drop_bits _ (2 ^ (n + bits p - 1) / p)) as result Result; [apply Z.div_pos; lia|]. run. split; [|easy].
  now rewrite Result, Z.div_div, (power_split_2 (n + bits p - 1) (2 * bits p - 1) (n - bits p)), Z.div_mul_cancel_r by lia.
Qed.

Theorem binary_inverse_ok : binary_inverse_spec.
Proof.
  intros B b cx y precision -> Sign ? ? Y. destruct (bits_spec b Sign) as [? [_ Above]]. enter. run.
  join (fun n => n = Z.max (bits b) (precision + 1)); [go; lia|]. intros ? ->. run. call power_of_2_from_ok.
  destruct (levels_of (Z.max (bits b) (precision + 1))) as [? Size]; [lia|]. remember (Z.log2_up _) as levels eqn:E in *. clear E.
  destruct (padded b (2 ^ levels) Sign ltac:(lia)) as [Range Quotient]. run.
  apply yields_given; [apply Qle_bool_iff; rewrite Y; pose proof (normalized_range 2 (Z.le_refl 2) b Sign); pose proof (two_pos (-1));
    change (inject_Z 2) with 2%Q in *; lra|]. run.
  call (reciprocal_ok W levels (b * 2 ^ (2 ^ levels - bits b))) as [A ?] (Value & ?).
  { rewrite Y. unfold normalized. push_Z. rewrite <- two_to, (two_split (2 ^ levels - bits b) (- bits b) (2 ^ levels)) by lia. ring. }
  rewrite Quotient in Value. clear Range Quotient. set (n := 2 ^ levels) in *. set (e := n + bits b - 1) in *. run.
  apply yields_given; [apply (is_not_negative _ _ Value), Z.div_pos; lia|]. run. split; [|easy].
  pose proof (Z.div_mod (2 ^ e) b ltac:(lia)). pose proof (Z.mod_pos_bound (2 ^ e) b Sign). set (a := 2 ^ e / b) in *.
  assert (Low : 2 ^ e - 2 ^ bits b <= a * b) by lia. assert (High : a * b <= 2 ^ e) by lia.
  in_Q Low. in_Q High. rewrite <- !two_to in * by lia. apply (Qmult_le_r _ _ _ (two_pos (- e))) in Low, High.
  pose proof (two_cancel e (- e) ltac:(lia)). pose proof (two_pos (- precision)).
  pose proof (two_le (bits b + - e) (- precision) ltac:(lia)) as Order. rewrite (two_split _ _ _ eq_refl) in Order.
  assert (Product : (A * 2 ^ (1 - n) * y == a * b * 2 ^ (- e))%Q).
  { rewrite Value, Y, (two_split (- e) (1 - n) (- bits b)) by lia. unfold normalized. change (inject_Z 2) with 2%Q. ring. }
  rewrite Product. apply abs_le. lra.
Qed.
