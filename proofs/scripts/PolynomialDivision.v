(* Classical division of polynomials, and division by reversal. *)
From Quorem Require Export models.PolynomialDivision scripts.Series.
Local Open Scope Z_scope.

Section Division.
  Variable N : Z.
  Hypothesis modulus : 2 <= N.

  Lemma size_shorter p : forall k, (size N p <= k)%nat <-> shorter N k p.
  Proof.
    induction p as [|c p IH]; intro k; cbn [size].
    { split; [intros _; apply shorter_length; cbn|]; lia. }
    assert (Cons : shorter N k (c :: p) <-> shorter N (k - 1) p /\ (k = O -> (N | c))).
    { split; [intro H; split; [intros i ?; apply (H (S i))|intro; apply (H O)]; lia|].
      intros [H G] [|i] ?; [apply G|apply H]; lia. }
    rewrite Cons, <- IH, <- Z.mod_divide by lia.
    destruct (size N p); [destruct (Z.eqb_spec (c mod N) 0)|]; lia.
  Qed.

  Definition poly_division a b (qr : poly * poly) :=
    equal N a (fst qr * b + snd qr) /\ (size N (snd qr) < length b)%nat.

  Definition divides_polynomials (divide : poly_divider) := forall a b : poly,
    (1 <= length b <= length a)%nat -> is_unit N (leading b) -> ensures (divide a b) (poly_division a b).

  Lemma remainder_is a b q r : (1 <= length b)%nat -> equal N r (a - q * b) ->
    shorter N (length b - 1) r -> poly_division a b (q, r).
  Proof.
    intros ? Rest Short%size_shorter. split; cbn [fst snd]; [|lia].
    intro k. rewrite (Rest k). agree_by_ring.
  Qed.

  Lemma cancel_leading i m b r : length b = S m -> is_unit N (coefficient b m) ->
    shorter N (S i + m) r ->
    shorter N (i + m) (r - shifted i (scale ((coefficient r (i + m) * invert N (coefficient b m)) mod N) b)).
  Proof.
    intros ? Unit Short j ?. rewrite coefficient_subtract, coefficient_shift, coefficient_scale.
    compare_indexes; [lia|]. destruct (Nat.eq_dec j (i + m)) as [->|].
    - replace (i + m - i)%nat with m by lia.
      destruct (quotient_coefficient N modulus (coefficient r (i + m)) _ Unit) as [c ?]. exists (- c). lia.
    - rewrite (coefficient_beyond b (j - i)), Z.mul_0_r, Z.sub_0_r by lia. apply Short. lia.
  Qed.

  Lemma classical_poly_correct : divides_polynomials (classical_poly_divide N).
  Proof.
    intros a b ? Unit. unfold classical_poly_divide, leading in *. walk.
    set (m := (length b - 1)%nat) in *. set (terms := (length a - m)%nat).
    call (ensures_for_each (fun j '(q, r) =>
      equal N r (a - q * b) /\ shorter N (terms - Z.to_nat j + m) r)); [lia| | |].
    - split; [intro; agree_by_ring|apply shorter_length; lia].
    - intros j [q r] ? [Rest Short]. walk. set (i := (terms - Z.to_nat j)%nat).
      replace (terms - Z.to_nat (j - 1))%nat with (S i) in Short by lia.
      apply (cancel_leading i m b) in Short; [|lia|easy]. set (c := _ mod N) in *.
      pose proof (cut_equal N (length a) _ (shorter_more N _ (length a) _ Short ltac:(lia))) as Cut.
      split; [intro k|exact (shorter_equal N _ _ _ Cut Short)]. rewrite (Cut k), (Rest k).
      apply same_agree. rewrite shift_product, (shift_product i [c]), scale_product. ring.
    - intros [q r] [Rest Short]. walk. apply remainder_is; [lia|easy|].
      apply (shorter_more N _ _ _ Short). lia.
  Qed.

  Lemma reversed_unit b : (1 <= length b)%nat -> is_unit N (leading b) ->
    is_unit N (coefficient (reverse (length b) b) 0).
  Proof. intro. rewrite coefficient_reverse, Nat.sub_0_r. compare_indexes; [easy|lia]. Qed.

  Lemma reversal_remainder a b rev_q : (1 <= length b <= length a)%nat ->
    let terms := (length a - (length b - 1))%nat in
    agree N terms (reverse (length b) b * rev_q) (reverse (length a) a) ->
    shorter N (length b - 1) (a - reverse terms rev_q * b).
  Proof.
    intros ? terms Quotient. apply quotient_by_reversal; [apply shorter_length; lia..|].
    replace (S (length b - 1)) with (length b) by lia.
    replace (terms + (length b - 1))%nat with (length a) by lia. rewrite <- Quotient. agree_by_ring.
  Qed.

  Lemma reversal_remainder_size a b rev_q : (1 <= length b <= length a)%nat ->
    let terms := (length a - (length b - 1))%nat in
    agree N terms (reverse (length b) b * rev_q) (reverse (length a) a) ->
    (size N (a - reverse terms rev_q * b) < length b)%nat.
  Proof. intros ? terms Short%reversal_remainder%size_shorter; [fold terms in Short; lia|easy]. Qed.

  Lemma reversal_correct divide : divides_series N divide -> divides_polynomials (reversal_divide N divide).
  Proof.
    intros Divides a b Lengths Unit. unfold reversal_divide. walk.
    call Divides; [lia|now apply reversed_unit|]. intros rev_q [_ Short].
    apply (reversal_remainder a b _ Lengths) in Short. walk.
    pose proof (cut_equal N (length a) _ (shorter_more N _ (length a) _ Short ltac:(lia))) as Cut.
    apply remainder_is; [easy|easy|exact (shorter_equal N _ _ _ Cut Short)].
  Qed.

  Lemma poly_division_unique a b qr qr' : is_unit N (leading b) ->
    poly_division a b qr -> poly_division a b qr' ->
    equal N (fst qr) (fst qr') /\ equal N (snd qr) (snd qr').
  Proof.
    intros Unit [] []. apply (division_unique N (length b - 1) a b); try easy;
    [apply shorter_length|apply size_shorter..]; lia.
  Qed.
End Division.
