(* The errors of the fast reciprocal and of a block's estimate. *)
From Quorem Require Export models.Fast scripts.LongDivision.
Local Open Scope Z_scope.

(* Both steps cut e, multiply by x and cut again: that loses less than 3/2 of the last place. *)
Lemma two_cuts c f x e : 0 < c -> 0 < f -> 0 <= 2 * x <= f ->
  0 <= 2 * (x * e - c * f * (x * (e / c) / f)) < 3 * (c * f).
Proof.
  intros Hc Hf Hx. pose proof (floor_range e c Hc). pose proof (floor_range (x * (e / c)) f Hf).
  generalize dependent (x * (e / c) / f). generalize dependent (e / c). intros g ? q ?.
  pose proof (product_le _ _ (e - c * g) c Hx ltac:(lia)).
  pose proof (product_le c c (x * g - f * q) (f - 1) ltac:(lia) ltac:(lia)). lia.
Qed.

Section Fast.
  Variables B b : Z.
  Hypotheses (base : 2 <= B) (divisor : 0 < b).

  Lemma power_sum e x y : 0 <= x -> 0 <= y -> e = x + y -> B ^ e = B ^ x * B ^ y.
  Proof. intros ?? ->. now apply Z.pow_add_r. Qed.

  Lemma power_positive e : 0 <= e -> 0 < B ^ e.
  Proof. intro. apply Z.pow_pos_nonneg; lia. Qed.

  Lemma power_gap e x y : 0 <= x -> 0 <= y -> x + y <= e -> 2 ^ x * B ^ y <= B ^ e.
  Proof.
    intros. rewrite <- (Z.pow_le_mono_r B (x + y) e), Z.pow_add_r by lia.
    apply Z.mul_le_mono_nonneg_r; [apply Z.pow_nonneg|apply Z.pow_le_mono_l]; lia.
  Qed.

  Notation V := (rounded_up B b).
  Definition reciprocal_at t X := 0 <= B ^ (2 * t) - V t * X < 2 * V t.

  Lemma rounded_up_range t : 1 <= t -> B ^ (t - 1) < V t <= B ^ t.
  Proof.
    intro. destruct (digits_spec B base b divisor) as (?&Low&High). unfold rounded_up.
    set (n := digits B b) in *. pose proof (power_positive n). pose proof (power_positive t).
    enough (B ^ (t - 1) <= b * B ^ t / B ^ n < B ^ t) by lia.
    split; [apply Z.div_le_lower_bound|apply Z.div_lt_upper_bound, Z.mul_lt_mono_pos_r]; try lia.
    rewrite <- (power_sum (n - 1 + t)), Z.pow_add_r by lia. apply Z.mul_le_mono_nonneg_r; lia.
  Qed.

  Lemma reciprocal_size t X : 1 <= t -> reciprocal_at t X -> 0 <= X <= B ^ (t + 1).
  Proof.
    intros Ht. unfold reciprocal_at. pose proof (rounded_up_range t Ht) as Range.
    pose proof (power_positive (t - 1) ltac:(lia)) as Positive.
    pose proof (power_gap (2 * t) 1 t ltac:(lia) ltac:(lia) ltac:(lia)) as Large.
    pose proof (power_positive (t + 1) ltac:(lia)) as Top. intro.
    split; [enough (0 <= V t * X) by (clear - H0 Range Positive; nia); lia|].
    apply (Z.mul_le_mono_pos_l _ _ (V t)); [lia|]. transitivity (B ^ (2 * t)); [lia|].
    rewrite (power_sum (2 * t) (t - 1) (t + 1)) by lia. apply Z.mul_le_mono_nonneg_r; lia.
  Qed.

  Lemma rounded_up_close t h : 0 <= h <= t -> 0 <= V h * B ^ (t - h) - V t <= B ^ (t - h).
  Proof.
    intro. unfold rounded_up. destruct (digits_spec B base b divisor) as [? _].
    pose proof (power_positive (t - h) ltac:(lia)) as W. pose proof (power_positive (digits B b)).
    pose proof (floor_range (b * B ^ t / B ^ digits B b) _ W) as Range.
    rewrite Z.div_div in Range by lia. rewrite (power_sum t h (t - h)), Z.mul_assoc in * by lia.
    rewrite Z.div_mul_cancel_r in Range by lia. lia.
  Qed.

  Section Step.
    Variables t Y : Z.
    Let h := lower_precision t.
    Hypotheses (long : 7 <= t) (lower : reciprocal_at h Y).
    Let E := newton_residual B t h (V t) Y.

    Lemma lower_precision_range : t + 6 <= 2 * h <= t + 7.
    Proof. unfold h, lower_precision. pose proof (floor_range (t + 1) 2). lia. Qed.

    Lemma residual_range : 0 <= E < 2 * B ^ (t + 1).
    Proof.
      pose proof lower_precision_range. clearbody h. pose proof (power_positive (t - h) ltac:(lia)) as W.
      pose proof (product_le _ _ _ _ (reciprocal_size h Y ltac:(lia) lower) (rounded_up_close t h ltac:(lia)))
        as Shifted.
      pose proof (rounded_up_range h ltac:(lia)). unfold reciprocal_at in lower.
      pose proof (product_le (B ^ (2 * h) - V h * Y) (2 * B ^ h - 1) (B ^ (t - h)) (B ^ (t - h))
        ltac:(lia) ltac:(lia)) as Inherited.
      pose proof (power_gap (t + 1) 1 t ltac:(lia) ltac:(lia) ltac:(lia)) as Gap.
      rewrite <- (power_sum (t + 1)) in Shifted by lia. rewrite (power_sum t h (t - h)) in Gap by lia.
      unfold E, newton_residual. rewrite (power_sum (t + h) (2 * h) (t - h)) by lia.
      clear - W Shifted Inherited Gap. lia.
    Qed.

    Lemma update_range : reciprocal_at t (newton_update B t h Y E).
    Proof.
      pose proof lower_precision_range. pose proof residual_range as Residual.
      assert (HE : V t * Y = B ^ (t + h) - E) by (unfold E, newton_residual; ring).
      clearbody E h. pose proof (reciprocal_size h Y ltac:(lia) lower).
      pose proof (power_gap (h + 2) 1 (h + 1) ltac:(lia) ltac:(lia) ltac:(lia)).
      pose proof (two_cuts (B ^ (h - 2)) (B ^ (h + 2)) Y E (power_positive (h - 2) ltac:(lia))
        (power_positive (h + 2) ltac:(lia)) ltac:(lia)) as Cuts.
      rewrite <- (power_sum (2 * h)) in Cuts by lia.
      pose proof (rounded_up_range t ltac:(lia)) as Range. pose proof (power_positive (t - 1) ltac:(lia)).
      assert (HV : 0 < V t) by lia. pose proof (power_positive (2 * h) ltac:(lia)) as HS.
      assert (Square : 0 <= 2 * (E * E) <= V t * B ^ (2 * h)).
      { pose proof (product_le E (2 * B ^ (t + 1)) E (2 * B ^ (t + 1)) ltac:(lia) ltac:(lia)) as Own.
        pose proof (power_gap (t - 1 + 2 * h) 3 (t + 1 + (t + 1)) ltac:(lia) ltac:(lia) ltac:(lia)) as Gap.
        rewrite (power_sum (t + 1 + (t + 1)) (t + 1) (t + 1)),
          (power_sum (t - 1 + 2 * h) (t - 1) (2 * h)) in Gap by lia.
        pose proof (product_le (B ^ (t - 1)) (V t) (B ^ (2 * h)) (B ^ (2 * h)) ltac:(lia) ltac:(lia)) as Room.
        clear - Own Gap Room. lia. }
      unfold reciprocal_at, newton_update. rewrite (power_sum (2 * t) (t - h) (t + h)) by lia.
      rewrite (power_sum (t + h) (2 * h) (t - h)) in * by lia. revert HE Cuts Square HV HS.
      generalize (Y * (E / B ^ (h - 2)) / B ^ (h + 2)), (B ^ (2 * h)), (B ^ (t - h)), (V t). clear.
      intros F S W v ?????. set (R := _ - _).
      assert (Identity : S * R = E * E + v * (Y * E - S * F)).
      { unfold R. replace E with (S * W - v * Y) by lia. ring. }
      clearbody R. generalize dependent (Y * E - S * F). clear HE. intros L ??.
      pose proof (product_le v v (2 * L) (3 * S - 1) ltac:(lia) ltac:(lia)).
      split; [apply (Z.mul_le_mono_pos_l _ _ S)|apply (Z.mul_lt_mono_pos_l S)]; lia.
    Qed.
  End Step.

  (* X / B^(n+t) is below 1/b, by a relative error of at most 2 B^(1-t). *)
  Lemma reciprocal_error t X : 1 <= t -> reciprocal_at t X ->
    let N := B ^ digits B b in 0 <= N * B ^ t - b * X <= 2 * B * N.
  Proof.
    intros Ht R N. pose proof (reciprocal_size t X Ht R) as Size. unfold reciprocal_at in R.
    pose proof (rounded_up_range t Ht) as [_ Range]. destruct (digits_spec B base b divisor) as [? _].
    assert (HN : 0 < N) by (apply power_positive; lia). pose proof (power_positive t ltac:(lia)) as HT.
    assert (Up : 0 <= V t * N - b * B ^ t <= N).
    { unfold rounded_up. fold N. pose proof (floor_range (b * B ^ t) N HN). lia. }
    rewrite (power_sum (2 * t) t t) in R by lia. rewrite (power_sum (t + 1) t 1), Z.pow_1_r in Size by lia.
    revert Size R Range HT Up. generalize (B ^ t), (V t). clearbody N. clear - HN base. intros T v ?????.
    pose proof (product_le _ _ _ _ Size Up).
    pose proof (product_le N N (T * T - v * X) (B * T) ltac:(lia) ltac:(clear H Size Up; nia)).
    split; apply (Z.mul_le_mono_pos_l _ _ T); lia.
  Qed.

  Lemma estimate_range k X u : 2 <= digits B b -> 0 <= k -> reciprocal_at (k + 3) X ->
    0 <= u < B ^ k * b -> 0 <= u - block_estimate B (digits B b) (k + 3) X u * b < 2 * b.
  Proof.
    intros Hn Hk R Hu. pose proof (reciprocal_error (k + 3) X ltac:(lia) R) as Error. cbv zeta in Error.
    pose proof (reciprocal_size (k + 3) X ltac:(lia) R). set (n := digits B b) in *.
    pose proof (power_gap (k + 3 + 2) 1 (k + 3 + 1) ltac:(lia) ltac:(lia) ltac:(lia)).
    pose proof (two_cuts (B ^ (n - 2)) (B ^ (k + 3 + 2)) X u (power_positive (n - 2) ltac:(lia))
      (power_positive (k + 3 + 2) ltac:(lia)) ltac:(lia)) as Cuts.
    fold (block_estimate B n (k + 3) X u) in Cuts.
    rewrite <- (power_sum (n + (k + 3))) in Cuts, Error by lia.
    pose proof (power_gap (n + (k + 3)) 2 (1 + k + n) ltac:(lia) ltac:(lia) ltac:(lia)) as Gap.
    rewrite (power_sum (1 + k + n) (1 + k) n), (power_sum (1 + k) 1 k), Z.pow_1_r in Gap by lia.
    pose proof (product_le u (B ^ k * b) _ _ ltac:(lia) Error) as Carried.
    pose proof (power_positive (n + (k + 3)) ltac:(lia)) as HS. revert Cuts Gap Carried HS.
    generalize (block_estimate B n (k + 3) X u), (B ^ (n + (k + 3))), (B ^ k), (B ^ n).
    clear - divisor. intros q S K N ????. apply (Z.mul_le_mono_pos_l _ _ b divisor) in Gap.
    pose proof (product_le b b (2 * (X * u - S * q)) (3 * S - 1) ltac:(lia) ltac:(lia)).
    split; [apply (Z.mul_le_mono_pos_l _ _ S)|apply (Z.mul_lt_mono_pos_l S)]; lia.
  Qed.
End Fast.
