(* The 2-by-1 step of Moller and Granlund: their Theorem 2, and the two corrections. *)
From Quorem Require Export models.Word scripts.RadixFacts.
Local Open Scope Z_scope.

Lemma floor_range a b : 0 < b -> b * (a / b) <= a < b * (a / b + 1).
Proof. intro H. pose proof (Z.div_mod a b). pose proof (Z.mod_pos_bound a b H). lia. Qed.

Lemma product_le a b c d : 0 <= a <= b -> 0 <= c <= d -> 0 <= a * c <= b * d.
Proof. nia. Qed.

Section Filled.
  Variables W d : Z.
  Hypothesis fills : d < W <= 2 * d.
  Let v := reciprocal_word W d.

  Lemma reciprocal_word_range : 0 <= v < W /\ 0 <= W * W - 1 - (W + v) * d < d.
  Proof.
    unfold v, reciprocal_word. pose proof (floor_range (W * W - 1) d ltac:(lia)). split; [|lia].
    enough (W <= (W * W - 1) / d < 2 * W) by lia.
    split; [apply Z.div_le_lower_bound|apply Z.div_lt_upper_bound]; clear - fills; nia.
  Qed.

  Variable x : Z.
  Hypothesis fits : 0 <= x < d * W.

  Lemma candidate_range :
    let e := v * (x / W) + x in let r := x - (e / W + 1) * d in
    - d <= r /\ e mod W - W < r /\ (r < W - d \/ r < e mod W).
  Proof.
    intros e r. destruct reciprocal_word_range as [_ Error]. clearbody v.
    assert (High : 0 <= x / W < d) by (split; [apply Z.div_pos|apply Z.div_lt_upper_bound]; lia).
    pose proof (Z.mod_pos_bound x W ltac:(lia)) as Low. pose proof (Z.mod_pos_bound e W ltac:(lia)) as Rest.
    assert (Identity : W * r = x / W * (W * W - (W + v) * d) + x mod W * (W - d) + e mod W * d - W * d).
    { rewrite !Z.mod_eq by lia. unfold r, e. ring. }
    pose proof (product_le (x / W) (d - 1) (W * W - (W + v) * d) d ltac:(lia) ltac:(lia)) as First.
    pose proof (product_le (x mod W) W (W - d) (W - d) ltac:(lia) ltac:(lia)) as Second.
    assert (Range : e mod W * d - W * d <= W * r < (W - d) * (W - d) + e mod W * d) by lia.
    revert Range Rest. generalize (e mod W). clearbody r. clear - fills. intros f ??.
    split; [|split].
    - apply (Z.mul_le_mono_pos_l _ _ W); [lia|]. pose proof (Z.mul_nonneg_nonneg f d). lia.
    - apply (Z.mul_lt_mono_pos_l W); [lia|]. pose proof (Z.mul_pos_pos (W - f) (W - d)). lia.
    - destruct (Z.le_gt_cases f (W - d)); [left|right]; (apply (Z.mul_lt_mono_pos_l W); [lia|]).
      + pose proof (Z.mul_nonneg_nonneg (W - d - f) d). lia.
      + pose proof (Z.mul_nonneg_nonneg (f - (W - d)) (W - d)). lia.
  Qed.

  Lemma filled_step_correct :
    word_q (filled_step W d v x) = x / d /\ word_r (filled_step W d v x) = x mod d.
  Proof.
    generalize candidate_range. unfold filled_step. cbv zeta. cbn [word_q word_r].
    set (e := v * (x / W) + x). pose proof (Z.mod_pos_bound e W ltac:(lia)) as Rest. revert Rest.
    generalize (e / W + 1), (e mod W). clear e. intros c f Rest Range.
    assert (Ends : forall q r, x = d * q + r -> 0 <= r < d -> q mod W = x / d /\ r = x mod d).
    { intros q r Sum Small. split; [|now apply Z.mod_unique with q; [left|]].
      rewrite (Z.div_unique x d q r) by auto. apply Z.mod_small.
      split; [apply Z.div_pos|apply Z.div_lt_upper_bound]; lia. }
    rewrite <- (Zminus_mod_idemp_r x), Zmult_mod_idemp_l, Zminus_mod_idemp_r, Zminus_mod_idemp_l,
      Zplus_mod_idemp_l.
    remember (x - c * d) as r eqn:Sum. destruct (Z.lt_ge_cases r 0).
    - rewrite <- (Z.mod_unique r W (-1) (r + W)), (Z.mod_small (r + d)) by lia.
      destruct (Z.ltb_spec f (r + W)); [|lia]. destruct (Z.leb_spec d (r + d)); [lia|]. apply Ends; lia.
    - rewrite (Z.mod_small r) by lia. destruct (Z.ltb_spec f r).
      + rewrite (Z.mod_small (r + d)) by lia. destruct (Z.leb_spec d (r + d)); [|lia].
        rewrite Zplus_mod_idemp_l. apply Ends; lia.
      + destruct (Z.leb_spec d r); rewrite ?Zplus_mod_idemp_l; apply Ends; lia.
  Qed.
End Filled.

Lemma lift_fills w value : 0 < value < 2 ^ w ->
  let lift := 2 ^ (w - bits value) in 0 < lift /\ (value + 1) * lift <= 2 ^ w <= 2 * (value * lift).
Proof.
  intros Range lift. destruct (bits_spec value) as (?&Low&High); [lia|].
  assert (0 <= w) by (destruct (Z.lt_ge_cases w 0) as [Minus|]; [rewrite Z.pow_neg_r in Range|]; lia).
  assert (bits value - 1 < w) by (apply (Z.pow_lt_mono_r_iff 2); lia).
  assert (Positive : 0 < lift) by (apply Z.pow_pos_nonneg; lia).
  replace (2 ^ w) with (2 ^ bits value * lift) by (unfold lift; rewrite <- Z.pow_add_r by lia; f_equal; lia).
  assert (Double : 2 ^ bits value = 2 * 2 ^ (bits value - 1)) by (rewrite <- Z.pow_succ_r by lia; f_equal; lia).
  rewrite Z.mul_assoc. repeat split; [easy|apply Z.mul_le_mono_nonneg_r; lia..].
Qed.

Lemma divisor_fills w value : 0 < value < 2 ^ w ->
  let d := word_divisor_of w value in filled d < word d <= 2 * filled d.
Proof. intros H%lift_fills. cbv zeta in *. cbn [word_divisor_of filled word]. lia. Qed.

Lemma divide_words_correct w value x : 0 < value < 2 ^ w -> 0 <= x < value * 2 ^ w ->
  let s := divide_words (word_divisor_of w value) x in word_q s = x / value /\ word_r s = x mod value.
Proof.
  intros Range Fits. destruct (lift_fills w value Range) as [Lift Fills].
  cbn [divide_words word_divisor_of word_q word_r word lift filled inverse_word].
  generalize dependent (2 ^ (w - bits value)). intros l ??.
  destruct (filled_step_correct (2 ^ w) (value * l) ltac:(lia) (x * l)) as [-> ->].
  { clear - Fits Lift. generalize dependent (2 ^ w). nia. }
  now rewrite Z.div_mul_cancel_r, Z.mul_mod_distr_r, Z.div_mul by lia.
Qed.

Lemma word_holds_digits B : B <= 2 ^ word_bits B.
Proof. pose proof (power_from B). pose proof (Z.pow_le_mono_r 2 (Z.log2_up B) (word_bits B)). unfold word_bits in *. lia. Qed.
