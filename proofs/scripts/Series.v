(* Newton's and Heron's steps on series, and the loops around them. *)
From Quorem Require Export scripts.Reversal models.Series scripts.Runs.
Local Open Scope Z_scope.

Lemma half_up_range n : (n <= 2 * half_up n <= n + 1)%nat.
Proof.
  unfold half_up. pose proof (Nat.div_mod (n + 1) 2). pose proof (Nat.mod_upper_bound (n + 1) 2). lia.
Qed.

Section Series.
  Variable N : Z.

  Lemma square_vanishes k p q : agree N k p q -> agree N (2 * k) ((p - q) * (p - q)) [].
  Proof.
    intros H%agree_difference. replace (2 * k)%nat with (k + k)%nat by lia.
    now apply vanishing_product.
  Qed.

  Lemma newton_doubles k g h : agree N k (g * h) [1] -> agree N (2 * k) (g * (h + h - g * (h * h))) [1].
  Proof.
    intros H%square_vanishes.
    transitivity ([1] - (g * h - [1]) * (g * h - [1]))%poly; [|rewrite H]; agree_by_ring.
  Qed.

  Lemma double_terms k g h : agree N k (g * h) [1] -> agree N (2 * k) (g * double N k g h) [1].
  Proof. unfold double. rewrite cut_agree. apply newton_doubles. Qed.

  Lemma extend_terms n g h : agree N (half_up n) (g * h) [1] -> agree N n (g * extend N n g h) [1].
  Proof.
    intro H. pose proof (half_up_range n). destruct (Nat.eq_dec n 0) as [->|]; [apply agree_0|].
    unfold extend. set (k := half_up n) in *. set (excess := skipn _ _).
    assert (Excess : agree N n (shifted k excess) (g * h - [1])).
    { intros i ?. unfold excess. rewrite coefficient_shift, coefficient_skipn, coefficient_subtract.
      compare_indexes.
      - destruct (H i) as [c ?]; [easy|]. exists (- c). lia.
      - replace (k + (i - k))%nat with i by lia. rewrite (coefficient_beyond [1]), Z.sub_0_r by (cbn; lia).
        now apply cut_agree. }
    pose proof (shift_agree N k _ _ _ (cut_agree N (n - k) (h * excess))) as Cut.
    replace (k + (n - k))%nat with n in Cut by lia.
    rewrite cut_agree, Cut, <- (agree_fewer N n _ _ _ (newton_doubles k g h H)) by lia.
    transitivity (g * (h - h * shifted k excess))%poly; [|rewrite Excess; agree_by_ring].
    apply same_agree. rewrite shift_product, (shift_product k excess). ring.
  Qed.

  Lemma unit_cancels k g d : is_unit N (coefficient g 0) -> agree N k (g * d) [] -> agree N k d [].
  Proof.
    intro Unit. induction k as [|k IH]; intro H; [apply agree_0|].
    specialize (IH (agree_fewer N k _ _ _ H ltac:(lia))).
    assert (Higher : agree N 1 (g - [coefficient g 0]) []).
    { intros [|] ?; [|lia]. coefficients. exists 0. lia. }
    assert (Scaled : agree N (S k) (scale (coefficient g 0) d) []).
    { transitivity (g * d - (g - [coefficient g 0]) * d)%poly.
      - apply same_agree. rewrite scale_product. ring.
      - now rewrite H, (vanishing_product N 1 k _ _ Higher IH). }
    rewrite vanishing in *. intros i Hi%Scaled. rewrite coefficient_scale in Hi.
    apply Z.gauss with (coefficient g 0); [easy|now rewrite Z.gcd_comm].
  Qed.

  Lemma series_unique k a g h h' : is_unit N (coefficient g 0) ->
    agree N k (g * h) a -> agree N k (g * h') a -> agree N k h h'.
  Proof.
    intros Unit H H'. apply agree_difference, (unit_cancels k g _ Unit).
    transitivity (g * h - g * h')%poly; [|rewrite H, H']; agree_by_ring.
  Qed.

  Lemma unit_near c p : agree N 1 p [c] -> is_unit N c -> is_unit N (coefficient p 0).
  Proof.
    unfold is_unit. intros H <-. destruct (H O) as [d E]; [lia|]. rewrite coefficient_0 in E.
    replace (coefficient p 0) with (c + d * N) by lia.
    now rewrite Z.gcd_comm, Z.gcd_add_mult_diag_r, Z.gcd_comm.
  Qed.

  Lemma root_unique k a y y' : N mod 2 = 1 -> agree N 1 y [1] -> agree N 1 y' [1] ->
    agree N k (y * y) a -> agree N k (y' * y') a -> agree N k y y'.
  Proof.
    intros Odd One One' H H'. apply agree_difference, (unit_cancels k (y + y')).
    - apply (unit_near 2); [now rewrite One, One'|]. unfold is_unit. now rewrite <- Z.gcd_mod, Odd.
    - transitivity (y * y - y' * y')%poly; [|rewrite H, H']; agree_by_ring.
  Qed.

  Lemma mean_terms n a y q : N mod 2 = 1 -> agree N 1 y [1] -> agree N (half_up n) (y * y) a ->
    agree N n (y * q) a ->
    agree N n (mean N n y q * mean N n y q) a /\ agree N (Nat.min n (half_up n)) (mean N n y q) y.
  Proof.
    intros Odd One Root Quotient. pose proof (half_up_range n). unfold mean. set (half := [N / 2 + 1]).
    assert (Whole : equal N (half + half) [1]).
    { intro. apply agree_constants. exists 1. pose proof (Z.div_mod N 2). lia. }
    assert (Near : agree N (half_up n) q y).
    { apply (series_unique _ a y); [apply (unit_near 1); [easy|apply Z.gcd_1_l]| |easy].
      apply (agree_fewer N _ n); [easy|lia]. }
    split.
    - rewrite cut_agree.
      transitivity (half * half * ((q - y) * (q - y)) + (half + half) * (half + half) * (y * q))%poly;
        [agree_by_ring|].
      rewrite (agree_fewer N n _ _ _ (square_vanishes _ _ _ Near)), (Whole n), Quotient by lia.
      agree_by_ring.
    - rewrite Nat.min_r, (agree_fewer N (half_up n) n _ _ (cut_agree N n _)), Near by lia.
      transitivity ((half + half) * y)%poly; [|rewrite (Whole _)]; agree_by_ring.
  Qed.

  (* The first i terms of a/g are in the quotient, and the rest is what they leave. *)
  Definition cancelled len a g i (state : poly * poly) :=
    agree N len (snd state) (a - fst state * g) /\ agree N i (snd state) [] /\
    shorter N i (fst state).

  Lemma cancelled_start len a g : cancelled len a g 0 ([], a).
  Proof. repeat split; [cbn [fst snd]; agree_by_ring|apply agree_0|now apply shorter_length]. Qed.

  Lemma cancel_block len a g i l block state : cancelled len a g i state -> (i + l <= len)%nat ->
    length block = l -> agree N l (block * g) (skipn i (snd state)) ->
    cancelled len a g (i + l) (cancel N len i g block state).
  Proof.
    destruct state as [q rest]. unfold cancelled, cancel. cbn [fst snd].
    intros (Rest & Gone & Short) Fits Length Block. repeat split.
    - rewrite !cut_agree, Rest. apply same_agree. rewrite shift_product, (shift_product i block). ring.
    - rewrite (agree_fewer N _ _ _ _ (cut_agree N len _) Fits), (shift_agree N i l _ _ Block).
      intros j ?. specialize (Gone j). revert Gone. coefficients.
      rewrite coefficient_shift, coefficient_skipn. compare_indexes; intro; [rewrite Z.sub_0_r; auto|].
      replace (i + (j - i))%nat with j by lia. exists 0. lia.
    - assert (Sum : shorter N (i + l) (q + shifted i block)).
      { intros j ?. coefficients. rewrite coefficient_shift, (coefficient_beyond block) by lia.
        compare_indexes; rewrite Z.add_0_r; apply Short; lia. }
      eapply shorter_equal; [|exact Sum]. now apply cut_equal, (shorter_more N _ _ _ Sum).
  Qed.

  Definition series_quotient terms a g h := length h = terms /\ agree N terms (g * h) a.

  Lemma cancelled_all len a g terms state : cancelled len a g terms state -> (terms <= len)%nat ->
    series_quotient terms a g (cut N terms (fst state)).
  Proof.
    intros (Rest & Gone & _) Fits. split; [apply cut_length|]. rewrite cut_agree. symmetry.
    apply agree_difference. rewrite <- Gone, (agree_fewer N _ _ _ _ Rest Fits). agree_by_ring.
  Qed.

  Definition inverts_series (inverse : series_inverter) := forall g terms, (1 <= terms)%nat ->
    is_unit N (coefficient g 0) -> ensures (inverse g terms) (series_quotient terms [1] g).

  Definition divides_series (divide : series_divider) := forall a g terms, (1 <= terms)%nat ->
    is_unit N (coefficient g 0) -> ensures (divide a g terms) (series_quotient terms a g).

  Lemma cut_is k p q : shorter N k q -> agree N k p q -> equal N (cut N k p) q.
  Proof. intros. apply agree_equal with k; [apply cut_shorter|easy|now rewrite cut_agree]. Qed.

  Lemma cuts_equal k p q : agree N k p q -> equal N (cut N k p) (cut N k q).
  Proof. intro. apply cut_is; [apply cut_shorter|now rewrite cut_agree]. Qed.

  Lemma check_inverse_correct stage name g h k : (1 <= k)%nat -> series_quotient k [1] g h ->
    ensures (check_inverse stage name N g h k) (series_quotient k [1] g).
  Proof.
    intros ? H. unfold check_inverse. walk; [|easy]. apply cut_is; [now apply shorter_length|apply H].
  Qed.

  Lemma check_quotient_correct here a g q terms : series_quotient terms a g q ->
    ensures (check_quotient here N a g q terms) (series_quotient terms a g).
  Proof. intro H. unfold check_quotient. walk; [|easy]. apply cuts_equal. rewrite multiply_comm. apply H. Qed.

  Lemma halve_down_correct stage name direct start g : (1 <= direct)%nat ->
    (forall n, (1 <= n <= direct)%nat -> ensures (start n) (series_quotient n [1] g)) ->
    forall fuel n, (1 <= n <= fuel)%nat ->
    ensures (halve_down fuel stage name N direct start g n) (series_quotient n [1] g).
  Proof.
    intros ? Start. induction fuel as [|fuel IH]; intros n ?; [lia|]. cbn [halve_down].
    eapply ensures_call; [|intro; now apply check_inverse_correct].
    destruct (Nat.leb_spec n direct); [apply Start; lia|]. pose proof (half_up_range n).
    call IH; [lia|]. intros h [_ ?]. walk. split; [apply cut_length|now apply extend_terms].
  Qed.

  Lemma division_by_inverse_correct inverse :
    inverts_series inverse -> divides_series (division_by_inverse N inverse).
  Proof.
    intros Inverts a g terms ??. call Inverts; [easy..|]. intros h [_ Inverse]. walk.
    split; [apply cut_length|]. rewrite cut_agree.
    transitivity (a * (g * h))%poly; [|rewrite Inverse]; agree_by_ring.
  Qed.

  Lemma series_root_correct divide a : N mod 2 = 1 -> divides_series divide -> coefficient a 0 = 1 ->
    forall fuel n, (1 <= n <= fuel)%nat ->
    ensures (series_root_levels fuel N divide a n)
      (fun y => length y = n /\ agree N 1 y [1] /\ agree N n (y * y) a).
  Proof.
    intros Odd Divides One. induction fuel as [|fuel IH]; intros n ?; [lia|]. cbn [series_root_levels].
    eapply ensures_call; [|intros y Root; walk; [apply cuts_equal|exact Root]; apply Root].
    destruct (Nat.leb_spec n 1).
    - walk. replace n with 1%nat by lia. repeat split; [easy|].
      intros [|] ?; [|lia]. rewrite One. now exists 0.
    - pose proof (half_up_range n). call IH; [lia|]. intros y (_ & First & Root).
      call Divides; [lia|apply (unit_near 1); [easy|apply Z.gcd_1_l]|]. intros q [_ Quotient]. walk.
      destruct (mean_terms n a y q Odd First Root Quotient) as [? Same].
      repeat split; [apply cut_length| |easy]. now rewrite (agree_fewer N 1 _ _ _ Same) by lia.
  Qed.

  Hypothesis modulus : 2 <= N.

  Lemma first_term_correct g : is_unit N (coefficient g 0) -> series_quotient 1 [1] g (first_term N g).
  Proof.
    intro. split; [easy|]. intros [|] ?; [|lia]. rewrite product_0, Z.mul_comm. now apply invert_spec.
  Qed.

  Lemma doubling_correct : inverts_series (doubling_inverse N).
  Proof.
    intros g terms ??. call check_inverse_correct; [easy|now apply first_term_correct|]. intros h ?.
    call (ensures_for_each (fun i => series_quotient (Z.to_nat (2 ^ i)) [1] g));
      [apply Z.log2_up_nonneg|easy| |].
    - intros i x ? [_ ?]. pose proof (Z.pow_pos_nonneg 2 (i - 1)).
      replace (Z.to_nat (2 ^ i)) with (2 * Z.to_nat (2 ^ (i - 1)))%nat.
      + apply check_inverse_correct; [lia|]. split; [apply cut_length|now apply double_terms].
      + replace i with (Z.succ (i - 1)) at 2 by lia. rewrite Z.pow_succ_r; lia.
    - intros x [_ Inverse]. walk. split; [apply cut_length|]. rewrite cut_agree.
      apply (agree_fewer N _ _ _ _ Inverse). pose proof (power_from (Z.of_nat terms)). lia.
  Qed.

  Lemma halving_correct : inverts_series (halving_inverse N).
  Proof.
    intros g terms ??. apply halve_down_correct; [easy| |lia]. intros n ?.
    replace n with 1%nat by lia. walk. now apply first_term_correct.
  Qed.

  Lemma quotient_coefficient r c : is_unit N c -> (N | (r * invert N c) mod N * c - r).
  Proof.
    intro Unit. divides (((r * invert N c) mod N - r * invert N c) * c + r * (invert N c * c - 1)).
    auto using divides_mod, invert_spec with divides.
  Qed.

  Lemma classical_series_correct : divides_series (classical_series_divide N).
  Proof.
    intros a g terms ??. unfold classical_series_divide. walk.
    call (ensures_for_each (fun j => cancelled terms a g (Z.to_nat j))); [lia|apply cancelled_start| |].
    - intros j state ??. walk. replace (Z.to_nat j) with (Z.to_nat (j - 1) + 1)%nat by lia.
      apply cancel_block; [easy|lia|easy|]. intros [|] ?; [|lia].
      rewrite product_0, coefficient_skipn, Nat.add_0_r. now apply quotient_coefficient.
    - rewrite Nat2Z.id. intros. now apply check_quotient_correct, cancelled_all with terms.
  Qed.
End Series.
