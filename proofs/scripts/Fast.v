(* The recursion of the fast reciprocal, and the loop over blocks. *)
From Quorem Require Export scripts.FastError.
Local Open Scope Z_scope.

Section Fast.
  Variables B direct : Z.
  Hypothesis base : 2 <= B.

  Lemma fast_levels_correct b : 0 < b -> forall fuel t, 1 <= t <= Z.of_nat fuel ->
    ensures (fast_levels fuel B direct b t) (reciprocal_at B b t).
  Proof.
    intro Hb. induction fuel as [|fuel IH]; intros t ?; [lia|]. cbn [fast_levels]. walk.
    apply ensures_call with (reciprocal_at B b t).
    2: { unfold reciprocal_at. intros. walk; [in_Z; lia..|easy]. }
    destruct (Z.leb_spec t (Z.max direct 7)).
    - pose proof (rounded_up_range B b base Hb t). pose proof (power_positive B base (t - 1)).
      call long_correct; [easy|apply Z.pow_nonneg; lia|lia|]. intros ? ->. walk. cbn [fst].
      pose proof (floor_range (B ^ (2 * t)) (rounded_up B b t)). unfold reciprocal_at. lia.
    - pose proof (floor_range (t + 1) 2). call IH; [unfold lower_precision; lia|]. intros Y ?.
      walk; [in_Z; apply residual_range|apply update_range]; auto; lia.
  Qed.

  Lemma blocks_correct k a b : 0 < k -> 0 <= a -> 0 < b -> 2 <= digits B b <= digits B a ->
    returns (divide_in_blocks B k direct a b) (a / b, a mod b).
  Proof.
    intros Hk Ha Hb Digits. unfold divide_in_blocks. walk.
    pose proof (floor_range (digits B a - digits B b) k Hk).
    pose proof (Z.div_pos (digits B a - digits B b) k). set (blocks := _ / k + 1) in *.
    call fast_levels_correct; [easy|lia|]. intros X R. eapply ensures_weaken.
    - apply (ensures_for_each (fun j '(q, rest) =>
        a = q * b + rest /\ 0 <= rest < b * B ^ ((blocks - j) * k))); [lia| |].
      + repeat split; [easy|]. apply quotient_fits; lia.
      + intros j [q rest] ? [Sum Rest]. set (i := (blocks - j) * k).
        assert (Hi : 0 <= i) by (apply Z.mul_nonneg_nonneg; lia).
        rewrite (power_sum B _ k i) in Rest by lia. pose proof (power_positive B base i Hi) as Place.
        pose proof (estimate_range B b base Hb k X _ ltac:(lia) ltac:(lia) R
          (window_range _ _ _ _ Place Rest)) as Estimate.
        walk; [now in_Z|]. split; [lia|]. set (e := block_estimate _ _ _ _ _) in *.
        replace (if b <=? _ then e + 1 else e) with (rest / B ^ i / b); [now apply window_left|].
        symmetry. destruct (Z.leb_spec b (rest / B ^ i - e * b));
          [apply Z.div_unique with (rest / B ^ i - e * b - b)|apply Z.div_unique with (rest / B ^ i - e * b)];
          lia.
    - intros [q rest]. rewrite Z.sub_diag, Z.mul_0_l. intros []. apply quotient_and_remainder; lia.
  Qed.

  Lemma fast_correct block : divides_correctly (fast_divide B block direct).
  Proof.
    intros a b Ha Hb. unfold fast_divide.
    destruct (Z.leb_spec (digits B b) (digits B a)), (Z.ltb_spec 0 block), (Z.ltb_spec 1 (digits B b));
      cbn [andb]; try now apply long_correct.
    apply blocks_correct; lia.
  Qed.
End Fast.
