(* Kaski's iteration: the initial approximation, one step, and the whole division. *)
From Quorem Require Export models.Kaski scripts.KaskiError scripts.LongDivision scripts.Recovery.

Section Kaski.
  Variable B : Z.
  Hypothesis base : (2 <= B)%Z.

  Lemma entry_error beta v : (B ^ 3 <= beta < B ^ 4)%Z ->
    beta * B ^ (-4) <= v <= (beta + 1) * B ^ (-4) -> abs (1 - entry B beta * v) <= B ^ (-2).
  Proof.
    intros Hbeta Hv. unfold entry. pose proof (Z.pow_pos_nonneg B 3 ltac:(lia) ltac:(lia)) as Cube.
    pose proof (Z.div_mod (B ^ 7) beta ltac:(lia)) as Split.
    pose proof (Z.mod_pos_bound (B ^ 7) beta ltac:(lia)) as Rest.
    assert (Heta : (0 <= B ^ 7 / beta <= B ^ 4)%Z).
    { split; [apply Z.div_pos|apply Z.div_le_upper_bound]; try lia.
      change 7%Z with (3 + 4)%Z. rewrite Z.pow_add_r by easy. apply Z.mul_le_mono_nonneg_r; lia. }
    set (eta := (B ^ 7 / beta)%Z) in *. clearbody eta.
    assert (Low : (B ^ 7 - B ^ 4 <= eta * beta)%Z) by lia.
    assert (High : (eta * (beta + 1) <= B ^ 7 + B ^ 4)%Z) by lia.
    destruct Heta as [Heta _]. in_Q Low. in_Q High. in_Q Heta. rewrite !Zpower_Qpower in * by easy.
    pose proof (power_pos B base (-7)) as Unit.
    apply (Qmult_le_r _ _ _ Unit) in Low, High.
    pose proof (power_cancel B base 7 (-7) eq_refl) as One.
    pose proof (power_split B base (-3) 4 (-7) eq_refl) as Three.
    pose proof (power_le B base (-3) (-2) ltac:(lia)) as Order.
    pose proof (power_split B base (-7) (-3) (-4) eq_refl) as Seven.
    assert (Mu : 0 <= eta * B ^ (-3)) by (apply Qmult_le_0_compat, Qlt_le_weak, power_pos; easy).
    destruct Hv as [V1 V2]. apply (fun H => Qmult_le_compat_r _ _ _ H Mu) in V1, V2.
    revert Low High One Three Order Seven V1 V2.
    generalize (B ^ 7), (B ^ 4), (B ^ (-7)), (B ^ (-4)), (B ^ (-3)), (B ^ (-2)). clear.
    intros p7 p4 m7 m4 m3 m2. intros.
    assert (eta * beta * m7 == eta * beta * (m3 * m4)) by now rewrite Seven.
    assert (eta * m7 == eta * (m3 * m4)) by now rewrite Seven.
    apply abs_le. lra.
  Qed.

  Section Divisor.
    Variable v : Q.
    Hypothesis normal : B ^ (-1) <= v < 1.

    Lemma divisor_positive : 0 < v.
    Proof. eapply Qlt_le_trans; [apply (power_pos B base)|apply normal]. Qed.

    Lemma divisor_magnitude : magnitude B v = 0%Z.
    Proof. now apply magnitude_unique. Qed.

    Lemma first_four_range : (B ^ 3 <= first_four B v < B ^ 4)%Z.
    Proof.
      destruct normal as [Low High]. pose proof (power_pos B base 4) as Unit.
      split; [apply floor_greatest|apply floor_below]; rewrite Zpower_Qpower by easy.
      - rewrite (power_split B base 3 4 (-1)) by easy. now apply Qmult_le_l.
      - rewrite <- (Qmult_1_r (B ^ 4)) at 2. now apply Qmult_lt_l.
    Qed.

    Lemma initial_accurate : abs (1 - initial B v * v) <= B ^ (-2).
    Proof.
      apply entry_error; [apply first_four_range|]. generalize (chop_error B base 4 v).
      unfold chop. fold (first_four B v). cbn [Z.opp]. generalize (B ^ (-4)). intros. lra.
    Qed.

    Lemma start_correct : returns (start B v) (initial B v).
    Proof.
      unfold start. apply ensures_call with (fun mu => mu = initial B v).
      { destruct (has_table B); [now walk|]. pose proof first_four_range. pose proof (Z.pow_pos_nonneg B 3).
        call long_correct; [easy|apply Z.pow_nonneg; lia|lia|]. intros ? ->. now walk. }
      intros ? ->. walk. apply ensures_call with (fun _ => True).
      - destruct (has_table B); walk; try easy. unfold worst_error_of_entry.
        generalize (power_pos B base (-4)).
        destruct (_ <=? _); intro U; apply entry_error; try apply first_four_range;
        revert U; generalize (B ^ (-4)); intros; lra.
      - intros. walk; [apply initial_accurate|easy].
    Qed.

    Section Step.
      Variables (g t : Z) (mu : Q).
      Let head := truncate B (2 * t - 1 + g) v.
      Let product := (2 - mu * head) * mu.
      Let next := truncate B (2 * t - 1 + g) product.

      Lemma truncation_distance l x : abs (truncate B l x - x) < B ^ (magnitude B x - l).
      Proof. pose proof (truncate_error B base l x). apply Qabs_Qlt_condition. lra. Qed.

      Lemma head_error : abs (head - v) < B ^ (1 - 2 * t - g).
      Proof.
        replace (1 - 2 * t - g)%Z with (magnitude B v - (2 * t - 1 + g))%Z
          by (rewrite divisor_magnitude; lia). apply truncation_distance.
      Qed.

      Lemma next_error : abs (next - product) < B ^ (magnitude B product - 1 + 2 - 2 * t - g).
      Proof.
        replace (_ - 2 * t - g)%Z with (magnitude B product - (2 * t - 1 + g))%Z by lia.
        apply truncation_distance.
      Qed.

      Lemma sharp_line : abs (1 - next * v) <=
        (mu * v - 1) * (mu * v - 1) + mu * mu * v * abs (head - v) + v * abs (next - product).
      Proof.
        rewrite (Qabs_Qminus head), (Qabs_Qminus next).
        pose proof (step_sharp mu v head next (Qlt_le_weak _ _ divisor_positive)) as Sharp.
        fold product in Sharp. lra.
      Qed.

      Hypotheses (guard : (2 <= g)%Z) (precision : (2 <= t)%Z).
      Hypothesis accurate : abs (1 - mu * v) <= B ^ (- t).

      Lemma product_positive : 0 < mu /\ 0 < product.
      Proof.
        apply step_positive with v (B ^ (- t));
          [apply divisor_positive|apply power_quarter; lia|now apply abs_le|].
        pose proof (truncate_error B base (2 * t - 1 + g) v). unfold head. lra.
      Qed.

      Lemma relative_loss x : 0 < x ->
        0 <= x - truncate B (2 * t - 1 + g) x <= x * (B ^ (- t) * B ^ (- t)).
      Proof.
        intro Hx. split; [now apply truncate_error|].
        eapply Qle_trans; [now apply truncate_relative_error|]. apply Qmult_le_l; [easy|].
        rewrite <- (power_split B base _ _ _ eq_refl). apply power_le; lia.
      Qed.

      Lemma step_accurate : abs (1 - next * v) <= B ^ (1 - 2 * t).
      Proof.
        pose proof (power_quarter B base (- t) ltac:(lia)).
        pose proof (power_double B base (- t + - t) (1 - 2 * t) ltac:(lia)) as Room.
        rewrite (power_split B base _ _ _ eq_refl) in Room.
        pose proof (step_opposed mu v head next (B ^ (- t)) divisor_positive ltac:(lra)
          (proj1 (abs_le _ _) accurate) (relative_loss _ divisor_positive)
          (relative_loss _ (proj2 product_positive))).
        apply abs_le. lra.
      Qed.

      Lemma next_digits : (significant_digits B next <= 2 * t - 1 + g)%Z.
      Proof. apply truncate_digits; [easy|lia|apply product_positive]. Qed.

      Lemma next_places : has_places B (2 * t - 1 + g) next.
      Proof.
        eapply has_more_places; [easy|apply chop_places|].
        enough (-1 < magnitude B product)%Z by lia. apply (power_lt_inv B base).
        pose proof (magnitude_spec B base _ (proj2 product_positive)) as [_ ?].
        pose proof (truncate_error B base (2 * t - 1 + g) product) as [Cut _]. fold next in Cut.
        pose proof (power_double B base (-1) 0 eq_refl) as Half. change (B ^ 0) with 1 in Half.
        enough (1 # 2 <= next) by (generalize dependent (B ^ (-1)); intros; lra).
        pose proof (proj1 (abs_le _ _) step_accurate). pose proof (power_quarter B base (1 - 2 * t) ltac:(lia)).
        assert (Close : 1 # 2 <= next * v) by lra. pose proof divisor_positive as Hv.
        destruct normal as [_ Below]. clearbody next. clear - Close Hv Below. nra.
      Qed.

      Hypothesis places : chop B (t + g) mu == mu.

      Lemma product_small : product < B ^ 3.
      Proof.
        destruct product_positive as [Hmu _]. pose proof divisor_positive as Hv.
        assert (Head : 0 < head).
        { eapply Qlt_le_trans; [apply (power_pos B base)|apply truncate_leading; [easy|lia|easy]]. }
        assert (product < 2 * mu) by (unfold product; clearbody head; clear - Hmu Head;
          pose proof (Qmult_lt_0_compat _ _ (Qmult_lt_0_compat _ _ Hmu Head) Hmu); lra).
        assert (Inverse : 1 <= B ^ 1 * v).
        { rewrite <- (power_cancel B base 1 (-1)) by easy. apply Qmult_le_l; [now apply power_pos|easy]. }
        pose proof (power_double B base 1 2 eq_refl). pose proof (power_double B base 2 3 eq_refl).
        enough (mu <= 2 * B ^ 1) by (generalize dependent (B ^ 1); generalize dependent (B ^ 2);
          generalize (B ^ 3); intros; lra).
        pose proof (proj1 (abs_le _ _) accurate). pose proof (power_quarter B base (- t) ltac:(lia)).
        assert (Close : mu * v <= 2) by lra. revert Inverse. generalize (B ^ 1). clear - Close Hv.
        intros. nra.
      Qed.

      Lemma product_short : (significant_digits B product <= 4 * t + 3 * g + 2)%Z.
      Proof.
        destruct product_positive as [_ Positive]. apply significant_digits_le; [easy|lia|easy|].
        pose proof (magnitude_le B base product 3 (conj Positive product_small)).
        pose proof (proj2 (has_places_chop B base _ _) places) as Mu.
        eapply has_more_places; [easy|apply product_places; [easy| |exact Mu]|].
        - apply difference_places; [|apply product_places; [easy|exact Mu|apply chop_places]].
          apply has_more_places with 0%Z; [easy|now exists 2%Z|rewrite divisor_magnitude; lia].
        - rewrite divisor_magnitude. lia.
      Qed.
    End Step.

    Definition refined g t mu := abs (1 - mu * v) <= B ^ (- t) /\ has_places B (t + g) mu.

    Lemma refine_correct g t mu : (2 <= g)%Z -> (2 <= t)%Z -> refined g t mu ->
      ensures (refine B g t v mu) (refined g (2 * t - 1)).
    Proof.
      intros ?? [Accurate Places%has_places_chop]; [|easy]. unfold refine. walk.
      - apply head_error.
      - apply next_error.
      - now apply step_accurate.
      - apply sharp_line.
      - in_Z. now apply product_short.
      - in_Z. now apply next_digits.
      - split; [|now apply next_places]. replace (- (2 * t - 1))%Z with (1 - 2 * t)%Z by lia.
        now apply step_accurate.
    Qed.

    Lemma inverse_correct g precision : (2 <= g)%Z ->
      ensures (newton_inverse B g v precision) (fun mu => abs (1 - mu * v) <= B ^ (- precision)).
    Proof.
      intro. unfold newton_inverse. call start_correct. intros ? ->. eapply ensures_weaken.
      - apply (ensures_for_each (fun i => refined g (2 ^ i + 1))); [apply Z.log2_up_nonneg| |].
        + split; [apply initial_accurate|]. apply has_more_places with 3%Z; [easy|now eexists|lia].
        + intros i mu ??. pose proof (Z.pow_pos_nonneg 2 (i - 1)).
          replace (2 ^ i + 1)%Z with (2 * (2 ^ (i - 1) + 1) - 1)%Z.
          * apply refine_correct; [easy|lia|easy].
          * replace i with (Z.succ (i - 1)) at 2 by lia. rewrite Z.pow_succ_r; lia.
      - intros mu [Accurate _]. eapply Qle_trans; [exact Accurate|]. apply power_le; [easy|].
        pose proof (power_from (precision - 1)). lia.
    Qed.
  End Divisor.

  Lemma newton_correct g : (2 <= g)%Z -> divides_correctly (newton_divide B g).
  Proof.
    intros Hg a b Ha Hb. unfold newton_divide, returns.
    call inverse_correct; [now apply normalized_range|easy|].
    intros mu Accurate. eapply recover_correct; [easy..| |exact Accurate]. lia.
  Qed.
End Kaski.
