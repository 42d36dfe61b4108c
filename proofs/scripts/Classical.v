(* Long division as it is taught: adding back ends at the true digit. *)
From Quorem Require Export models.Classical scripts.LongDivision.
Local Open Scope Z_scope.

Lemma add_back_correct u v : 0 < v -> forall fuel digit, 0 <= digit - u / v <= Z.of_nat fuel ->
  add_back_from fuel v digit (u - digit * v) = u / v.
Proof.
  intro Hv. pose proof (floor_range u v Hv) as Range. generalize dependent (u / v). intros q Range.
  induction fuel as [|fuel IH]; intros digit ?; cbn [add_back_from]; [lia|].
  destruct (Z.ltb_spec (u - digit * v) 0); [|clear IH; nia].
  replace (u - digit * v + v) with (u - (digit - 1) * v) by ring. apply IH. clear IH. nia.
Qed.

Lemma classical_correct B : 2 <= B -> divides_correctly (classical_divide B).
Proof.
  intros HB a b Ha Hb. unfold classical_divide. walk.
  destruct (digits_spec B HB b Hb) as [Hn _]. pose proof (leading_digit B b HB Hb) as Range.
  set (unit := B ^ (digits B b - 1)) in *. assert (Hunit : 0 < unit) by (apply Z.pow_pos_nonneg; lia).
  destruct (scaled_leading B unit b _ Hunit (proj1 Range) (quotient_scale_fits B _ Range)) as [Hscale [Top _]].
  set (scale := B / _) in *. set (places := Z.max _ _ - _ + 1).
  pose proof (quotient_fits B a b places HB Ha Hb ltac:(lia) ltac:(lia)) as Fits.
  assert (Hv : 0 < b * scale) by (apply Z.mul_pos_pos; easy).
  call (ensures_for_each (fun j '(q, rest) =>
    a * scale = q * (b * scale) + rest /\ 0 <= rest < b * scale * B ^ (places - j))).
  - lia.
  - rewrite Z.sub_0_r. clear - Ha Hscale Fits. nia.
  - intros j [q rest] Hj [Sum Rest]. assert (Place : 0 < B ^ (places - j)) by (apply Z.pow_pos_nonneg; lia).
    replace (places - (j - 1)) with (Z.succ (places - j)) in Rest by lia.
    rewrite Z.pow_succ_r in Rest by lia.
    pose proof (trial_close B unit _ _ HB Hunit Top (window_range _ _ _ _ Place Rest)) as Close.
    rewrite add_back_correct by (unfold trial; lia). walk; [now in_Z|]. split; [lia|now apply window_left].
  - intros [q rest] [Sum Rest]. walk. rewrite Z.sub_diag in Rest. cbn [fst snd].
    rewrite unscale_correct by easy. apply unscaled_result; lia.
Qed.
