(* Division of series in blocks, and the remainder that it leaves for polynomials. *)
From Quorem Require Export models.FastSeries scripts.PolynomialDivision.
Local Open Scope nat_scope.

Lemma block_cancels N k l g h u : l <= k -> agree N k (g * h) [1%Z] -> agree N l (cut N l (u * h) * g) u.
Proof.
  intros Fewer Inverse. rewrite cut_agree.
  transitivity (u * (g * h))%poly; [|rewrite (agree_fewer N _ _ _ _ Inverse Fewer)]; agree_by_ring.
Qed.

Lemma append_term q c : (q ++ [c])%list === (q + shifted (length q) [c])%poly.
Proof.
  induction q as [|d q IH]; [easy|]. change (shifted _ _) with (0%Z :: shifted (length q) [c]).
  intros [|i]; [cbn; lia|apply IH].
Qed.

Section Recurrence.
  Variable N : Z.
  Hypothesis modulus : (2 <= N)%Z.

  Lemma unit_inverted c : is_unit N c -> ((invert N c * c) mod N = 1)%Z.
  Proof. intros [k ?]%invert_spec; [|easy]. symmetry. apply Z.mod_unique with k; lia. Qed.

  Lemma recurrence_correct : divides_series N (recurrence N).
  Proof.
    intros a g terms _ Unit. unfold recurrence. walk; [in_Z; now apply unit_inverted|].
    rewrite <- (Nat2Z.id terms) at 2.
    apply (ensures_for_each (fun j => series_quotient N (Z.to_nat j) a g)); [lia|split; [easy|apply agree_0]|].
    intros j q ? [Length Before]. walk. rewrite <- Length, multiply_comm in Before.
    replace (Z.to_nat j) with (length q + 1) by lia. split; [apply app_length|].
    destruct (quotient_coefficient N modulus (coefficient a (length q) - coefficient (q * g) (length q) mod N) _ Unit)
      as [k Term].
    set (c := (_ * invert _ _ mod N)%Z) in *. clearbody c. rewrite append_term.
    transitivity (q * g + shifted (length q) (scale c g))%poly.
    { apply same_agree. rewrite shift_product, (shift_product _ (scale c g)), scale_product. ring. }
    intros i ?. rewrite coefficient_add, coefficient_shift, coefficient_scale. compare_indexes.
    - rewrite Z.add_0_r. now apply Before.
    - replace i with (length q) by lia. rewrite Nat.sub_diag.
      destruct (divides_mod N (coefficient (q * g) (length q))) as [l ?]. exists (k - l)%Z. lia.
  Qed.
End Recurrence.

Section Fast.
  Variables (N : Z) (block : nat).
  Hypothesis modulus : (2 <= N)%Z.

  Lemma fast_inverse_from_correct direct : inverts_series N (fast_inverse_from N direct).
  Proof.
    intros g terms ??. apply halve_down_correct; [lia| |lia]. intros. now apply recurrence_correct.
  Qed.

  Variable direct : nat.

  Lemma fast_series_invert_correct : inverts_series N (fast_series_invert N block direct).
  Proof. intros g terms. apply fast_inverse_from_correct. Qed.

  Lemma fast_quotient_correct a g terms len : 1 <= terms <= len -> is_unit N (coefficient g 0) ->
    ensures (fast_quotient N block direct a g terms len) (cancelled N len a g terms).
  Proof.
    intros ? Unit. unfold fast_quotient. destruct (Nat.eqb_spec block 0); walk.
    { call recurrence_correct; [easy..|]. intros ??. walk. call check_quotient_correct; [eassumption|].
      intros q [Length Quotient]. walk.
      apply (cancel_block N len a g 0 terms); [apply cancelled_start|easy|exact Length|].
      cbn [skipn snd]. now rewrite multiply_comm. }
    set (k := Nat.min block terms). call fast_inverse_from_correct; [lia|easy|]. intros h [_ Inverse].
    pose proof (Nat.div_mod (terms - 1) k ltac:(lia)).
    pose proof (Nat.mod_upper_bound (terms - 1) k ltac:(lia)). eapply ensures_weaken.
    - apply (ensures_for_each (fun j => cancelled N len a g (Nat.min (Z.to_nat j * k) terms)));
        [lia|apply cancelled_start|].
      intros j state ? Before. cbv zeta.
      pose proof (Nat.mul_le_mono_r (Z.to_nat (j - 1)) ((terms - 1) / k) k ltac:(lia)).
      replace (Z.to_nat j * k) with (Z.to_nat (j - 1) * k + k)
        by (replace (Z.to_nat j) with (S (Z.to_nat (j - 1))); lia).
      set (i := Z.to_nat (j - 1) * k) in *. clearbody i. rewrite Nat.min_l in Before by lia.
      replace (Nat.min (i + k) terms) with (i + Nat.min k (terms - i)) by lia.
      pose proof (block_cancels N k _ g h (skipn i (snd state)) (Nat.le_min_l k (terms - i)) Inverse).
      walk; [now apply cuts_equal|]. apply cancel_block; [easy|lia|apply cut_length|easy].
    - cbv beta. now rewrite Nat2Z.id, Nat.min_r by lia.
  Qed.

  Lemma fast_series_divide_correct : divides_series N (fast_series_divide N block direct).
  Proof.
    intros a g terms ??. call fast_quotient_correct; [lia|easy|]. intros. walk.
    now apply cancelled_all with terms.
  Qed.

  Lemma fast_poly_correct : divides_polynomials N (fast_poly_divide N block direct).
  Proof.
    intros a b Lengths Unit. call fast_quotient_correct; [lia|now apply reversed_unit|].
    intros state Done. walk. destruct (cancelled_all _ _ _ _ _ _ Done) as [_ Short]; [lia|].
    apply (reversal_remainder N a b _ Lengths) in Short. destruct Done as (Rest & _ & Quotient).
    set (m := length b - 1) in *. set (terms := length a - m) in *. set (q := reverse terms _) in *.
    assert (Own : shorter N m (reverse m (skipn terms (snd state))))
      by (apply shorter_length; now rewrite reverse_length).
    apply remainder_is; [easy..| |easy]. apply (agree_equal N m _ _ Own Short).
    assert (Back : equal N (reverse terms q) (fst state)).
    { apply agree_equal with terms; [apply shorter_length; now rewrite reverse_length|easy|].
      unfold q. now rewrite reverse_reverse, cut_agree. }
    rewrite <- (Back _) in Rest. replace (length b) with (S m) in Rest by lia.
    rewrite <- reverse_product in Rest by (apply shorter_length; unfold q; rewrite ?reverse_length; lia).
    intros i ?. generalize (Rest (terms + (m - 1 - i)) ltac:(lia)).
    rewrite !coefficient_subtract, !coefficient_reverse, coefficient_skipn. compare_indexes; try lia.
    replace (length a - 1 - _) with i by lia. now replace (terms + m - 1 - _) with i by lia.
  Qed.
End Fast.
