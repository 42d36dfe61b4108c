(* Heron's iteration on integers. *)
From Quorem Require Export models.Heron scripts.Runs scripts.Word.
Local Open Scope Z_scope.

Section Step.
  Variables a y : Z.
  Hypotheses (radicand : 0 <= a) (guess : 0 < y).
  Let next := (y + a / y) / 2.

  Lemma next_range : 0 <= next /\ 2 * y * next <= y * y + a < 2 * y * (next + 1).
  Proof.
    pose proof (floor_range a y guess). pose proof (floor_range (y + a / y) 2 eq_refl) as Half.
    pose proof (Z.div_pos a y radicand guess). fold next in Half. clearbody next.
    generalize dependent (a / y). intros. nia.
  Qed.

  Lemma next_error : 4 * y ^ 2 * (next ^ 2 - a) <= (y ^ 2 - a) ^ 2.
  Proof.
    destruct next_range as (?&Below&_). apply Z.square_le_mono_nonneg in Below; [|nia].
    clearbody next. lia.
  Qed.

  Lemma next_descends : a < y ^ 2 -> next < y.
  Proof. destruct next_range as (_&?&_). intro. apply (Z.mul_lt_mono_pos_l y); lia. Qed.

  Lemma next_near s : s * s <= a < (s + 1) * (s + 1) ->
    s <= next /\ ((y - s - 1) * (y - s - 1) <= 2 * y -> next <= s + 1).
  Proof.
    destruct next_range as (_&?&?). clearbody next. pose proof (Z.square_nonneg (y - s)).
    split; intros; apply Z.lt_succ_r, (Z.mul_lt_mono_pos_l y); lia.
  Qed.
End Step.

Definition close_above a y := Z.sqrt a < y /\ (y - Z.sqrt a - 1) * (y - Z.sqrt a - 1) <= 2 * y.

Lemma upper_root_close a K : 0 < K -> K * K * (K * K) <= a ->
  close_above a ((Z.sqrt (a / (K * K)) + 1) * K).
Proof.
  intros HK Large. assert (Square : 0 < K * K) by nia. assert (Ha : 0 <= a) by nia.
  pose proof (floor_range a _ Square) as Range. pose proof (Z.div_pos a _ Ha Square) as Upper.
  pose proof (Z.sqrt_spec _ Upper) as [Low High]. pose proof (Z.sqrt_nonneg (a / (K * K))) as Hr.
  set (r := Z.sqrt (a / _)) in *. apply Z.le_succ_l in High.
  apply (Z.mul_le_mono_pos_l _ _ _ Square) in Low, High. clearbody r.
  assert (0 <= r * K) by (apply Z.mul_nonneg_nonneg; lia).
  assert (Above : Z.sqrt a < (r + 1) * K) by (apply Z.sqrt_lt_square; lia).
  assert (Below : r * K <= Z.sqrt a) by (apply Z.sqrt_le_square; lia).
  apply Z.sqrt_le_square in Large; [|lia..]. split; [easy|].
  pose proof (Z.square_le_mono_nonneg ((r + 1) * K - Z.sqrt a - 1) K). lia.
Qed.

Section Root.
  Variable divide : divider.
  Hypothesis correct : divides_correctly divide.

  Lemma heron_step_correct a y : 0 <= a -> Z.sqrt a < y ->
    returns (heron_step divide a y) ((y + a / y) / 2).
  Proof.
    intros Ha Above. pose proof (Z.sqrt_nonneg a). unfold heron_step, returns.
    call correct; [lia..|]. intros ? ->. cbn [fst]. walk; [in_Z..|easy].
    - apply next_error; lia.
    - apply next_descends; [lia..|]. apply Z.sqrt_lt_square in Above; lia.
  Qed.

  Lemma levels_correct fuel : forall a, 0 <= a < 2 ^ Z.of_nat fuel -> (a = 0 -> fuel = O) ->
    returns (heron_levels fuel divide a) (Z.sqrt a).
  Proof.
    induction fuel as [|fuel IH]; intros a Range Zero.
    { replace a with 0 by (cbn in Range; lia). cbn [heron_levels]. unfold check_root. now walk. }
    assert (Ha : 0 < a) by lia. destruct (bits_spec a Ha) as [Hbits Size].
    cbn [heron_levels]. walk. pose proof (floor_range (bits a - 1) 4 eq_refl) as Quarter.
    set (k := (bits a - 1) / 4) in *. clearbody k. pose proof (Z.sqrt_spec a ltac:(lia)) as Root.
    cbv zeta in Root. unfold Z.succ in Root. apply ensures_call with (close_above a).
    - destruct (Z.ltb_spec 0 k).
      + assert (Square : 2 ^ (2 * k) = 2 ^ k * 2 ^ k) by (rewrite <- Z.pow_add_r by lia; f_equal; lia).
        pose proof (Z.pow_le_mono_r 2 1 (2 * k) eq_refl ltac:(lia)) as Big.
        pose proof (Z.pow_le_mono_r 2 (2 * k + 2 * k) (bits a - 1) eq_refl ltac:(lia)) as Large.
        rewrite Z.pow_add_r in Large by lia.
        assert (1 <= a / 2 ^ (2 * k)) by (apply Z.div_le_lower_bound; [lia|clear - Big Large Size; nia]).
        call IH; [split; [lia|]|lia|].
        * rewrite Nat2Z.inj_succ, Z.pow_succ_r in Range by lia.
          apply Z.div_lt_upper_bound; [lia|clear - Big Range; nia].
        * intros ? ->. walk. rewrite Square in *. apply upper_root_close; [apply Z.pow_pos_nonneg|]; lia.
      + walk. pose proof (Z.pow_le_mono_r 2 (bits a) 4 eq_refl ltac:(lia)).
        assert (Small : 1 <= Z.sqrt a < 4) by (split; [apply Z.sqrt_le_square|apply Z.sqrt_lt_square]; lia).
        unfold close_above. clear - Small. nia.
    - intros y [Above Close]. pose proof (Z.sqrt_nonneg a). call heron_step_correct; [lia..|].
      intros ? ->. destruct (next_near a y ltac:(lia) ltac:(lia) _ Root) as [Low High].
      specialize (High Close). generalize dependent ((y + a / y) / 2). clear y Above Close.
      intros y ??. apply ensures_call with (fun s => s = Z.sqrt a).
      + assert (y = Z.sqrt a \/ y = Z.sqrt a + 1) as [->| ->] by lia;
        (destruct (_ <? _) eqn:Test; [apply Z.ltb_lt in Test|apply Z.ltb_ge in Test]); try lia; [now walk|].
        eapply ensures_weaken; [apply heron_step_correct; lia|]. intros ? ->.
        pose proof (next_descends a (Z.sqrt a + 1) ltac:(lia) ltac:(lia) Test).
        destruct (next_near a (Z.sqrt a + 1) ltac:(lia) ltac:(lia) _ Root) as [? _]. lia.
      + intros ? ->. unfold check_root. walk; [in_Z; lia..|easy].
  Qed.

  Lemma root_correct a : 0 <= a -> returns (heron_root divide a) (Z.sqrt a).
  Proof.
    intro Ha. destruct (digits_above 2 ltac:(easy) a Ha).
    apply levels_correct; [now rewrite Z2Nat.id|now intros ->].
  Qed.
End Root.
