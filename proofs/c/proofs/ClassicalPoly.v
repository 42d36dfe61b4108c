(* core/classical_poly.c. *)
From Quorem Require Export c.proofs.Modular c.proofs.Radix c.specs.ClassicalPoly.

Theorem qr_poly_of_ok : qr_poly_of_spec.
Proof.
  intros N p n m ? ? ?. enter. run. call qr_digits_length_ok as k (? & ? & Zero). run. unfold polynomial. tidy. finish.
  intro i. unfold terms. cases; try lia. now rewrite Zero.
Qed.

Theorem subtract_multiple_ok : subtract_multiple_spec.
Proof.
  intros N cx r b n eta m Ring ? ? ? ? ?. enter. run. pose (f := fun j => (m (r + j) - eta * m (b + j)) mod N).
  filling m r n f. go; [|now replace n with i by lia]. call (qr_mod_mul_ok N). pose proof (Z.mod_pos_bound (eta * m (b + i)) N).
  run. call (qr_mod_sub_ok N). run. filled_one f. apply Zminus_mod_idemp_r.
Qed.

(* r[0, n) has lost eta x^i b, of which r[i, i + k) holds all that fits. *)
Lemma row_taken N m0 m m' r n b bn i k eta : 0 < N -> vector N m r n -> 0 <= i -> k = Z.min bn (n - i) -> 0 <= k ->
  filled m m' (r + i) k (fun j => (m (r + i + j) - eta * m (b + j)) mod N) -> (forall j, 0 <= j < k -> m (b + j) = m0 (b + j)) ->
  vector N m' r n /\ forall j, 0 <= j < n -> (N | m (r + j) - eta * terms m0 b bn (j - i) - m' (r + j)).
Proof.
  intros ? ? ? ? ? [Same Now] Kept. split.
  - intros p ?. assert (0 <= p - r - i < k \/ p - r - i < 0 \/ k <= p - r - i) as [|] by lia; [|cell].
    replace p with (r + i + (p - r - i)) by ring. rewrite Now by easy. now apply Z.mod_pos_bound.
  - intros j ?. assert (0 <= j - i < k \/ j - i < 0 \/ k <= j - i) as [|] by lia.
    + replace (r + j) with (r + i + (j - i)) by ring. rewrite Now, terms_inside, Kept, Z.mod_eq by lia.
      exists ((m (r + i + (j - i)) - eta * m0 (b + (j - i))) / N). ring.
    + rewrite Same, terms_outside by lia. exists 0. ring.
Qed.

(* The multiple x mu of a unit cancels x. *)
Lemma cancelled N unit mu x y : 0 <= y < N -> (N | unit * mu - 1) -> (N | x - (x * mu) mod N * unit - y) -> y = 0.
Proof.
  intros ? [j Inverse] [k Rest]. rewrite Z.mod_eq in Rest by lia. apply (f_equal (Z.mul x)) in Inverse.
  rewrite <- (Z.mod_small y N) by easy. apply Z.mod_divide; [lia|]. exists (x * mu / N * unit - x * j - k). lia.
Qed.

Lemma copy_is_reduced N m m' r a an n : 0 < N -> vector N m a an -> (forall i, 0 <= i < n -> m' (r + i) = terms m a an i) -> vector N m' r n.
Proof. intros ? ? Copy p ?. replace p with (r + (p - r)) by ring. rewrite Copy by lia. now apply terms_range. Qed.

Theorem qr_classical_poly_divide_ok : qr_classical_poly_divide_spec.
Proof.
  intros N [checked observer ws base ring stage step] [a an] [b bn] m Ring (? & As & _ & ?) (? & ? & _ & ?) ? Unit. members.
  ring_size Ring. clear Value. enter. run. call qr_take_copy_ok as [[r ws1] m1] (? & ? & ? & Copy).
  pose proof (copy_is_reduced N m m1 r a an an ltac:(lia) As Copy). run. call yields_take as [[q ws2] m2] (? & ? & ? & ?). run.
  call (qr_mod_inverse_ok N) as mu (? & Inverse & _). specialize (Inverse Unit). clear Unit. run. unwrap.
  remember (an - 1 - (bn - 1) + 1) as k. set (cx := Build_qr_context _ _ _ _ _ _ _).
  pose (product := fun m' i x => sum (k - i) (fun j => m' (q + (i + j)) * terms m b bn (x - (i + j)))).
  turn (fun '(cx', i, m') => same_but_stage cx cx' /\ 0 <= i <= k /\ same_outside m m' r (q + k - r) /\ vector N m' r an /\
          room m' q i /\ vector N m' (q + i) (k - i) /\ (forall x, i + bn - 1 <= x < an -> m' (r + x) = 0) /\
          forall x, 0 <= x < an -> (N | terms m a an x - product m' i x - m' (r + x)))
       (fun s : qr_context * Z * memory => snd (fst s)); subst cx.
  { finish; context_kept. intros x ?. unfold product. rewrite Z.sub_diag, sum_none, <- Copy by easy. exists 0. cell. }
  clear dependent m2. clear dependent m1. intros [[? i] m1] ((stage' & step' & ->) & ? & ? & Rs & ? & Done & Zero & Identity). branch.
  - run. call (qr_mod_mul_ok N). pose proof (Z.mod_pos_bound (m1 (r + (bn - 1 + (i - 1))) * mu) N ltac:(lia)).
    remember (_ mod N) as eta eqn:Eta in *. run.
    lazymatch goal with Same : same_outside m1 ?m _ _, Now : ?m _ = eta |- _ => rename m into m2, Now into Digit, Same into Stored end.
    rewrite ?Digit. call (subtract_multiple_ok N) as m3 Row.
    destruct (row_taken N m m2 m3 r an b bn (i - 1) bn eta) as [Rs' Taken]; try side; [intros; cell|]. destruct Row as [Row _].
    assert (Last : m3 (q + (i - 1)) = eta) by cell.
    run; [call (qr_poly_of_ok N) as ? _; now run|]. splits; context_kept; try side.
    + intros x ?. destruct (Z.eq_dec x (q + (i - 1))) as [->|]; cell.
    + intros x ?. destruct (Z.eq_dec x (bn - 1 + (i - 1))) as [->|]; [|rewrite Row, Stored by lia; apply Zero; lia].
      apply (cancelled N (m (b + (bn - 1))) mu (m1 (r + (bn - 1 + (i - 1))))); [cell|easy|].
      specialize (Taken (bn - 1 + (i - 1)) ltac:(lia)). now rewrite Z.add_simpl_r, terms_inside, Stored, Eta in Taken by lia.
    + intros x Range. destruct (Identity x Range) as [y Before], (Taken x Range) as [z Now]. rewrite Stored in Now by lia.
      exists (y + z). enough (product m3 (i - 1) x = eta * terms m b bn (x - (i - 1)) + product m1 i x) by (clear Eta; lia).
      unfold product. replace (k - (i - 1)) with (1 + (k - i)) by ring. rewrite sum_split, sum_one, Z.add_0_r, Last by lia. f_equal.
      apply sum_same. intros j ?. replace (i - 1 + (1 + j)) with (i + j) by ring. now rewrite Row, Stored by lia.
  - assert (i = 0) as -> by lia. run. call (qr_poly_of_ok N) as quotient ((? & ? & ? & ?) & ? & Quotient). run.
    call (qr_poly_of_ok N) as rest ((? & ? & Leading & ?) & First & Rest). run. unfold polynomial. finish; context_kept.
    + intro x. rewrite Rest, (convolution_same _ _ _ _ x Quotient (fun _ => eq_refl)), convolution_by_rows by lia.
      assert (0 <= x < an \/ x < 0 \/ an <= x) as [Range|] by lia.
      * rewrite (terms_inside m1) by easy. generalize (Identity x Range). unfold product. now rewrite Z.sub_0_r.
      * rewrite !(terms_outside _ _ an), sum_zero by (intros; rewrite ?terms_outside; lia). now exists 0.
    + rewrite First in *. pose proof (Zero (size_of rest - 1)). lia.
Qed.

Theorem qr_classical_series_divide_ok : qr_classical_series_divide_spec.
Proof.
  intros N [checked observer ws base ring stage step] [a an] [g gn] n m Ring Unchecked ? (? & As & _ & ?) (? & ? & _ & ?) ? Unit.
  members. subst checked. ring_size Ring. clear Value. enter. run. call qr_take_copy_ok as [[r ws1] m1] (? & ? & ? & Copy).
  pose proof (copy_is_reduced N m m1 r a an n ltac:(lia) As Copy). run. call yields_take as [[q ws2] m2] (? & ? & ? & ?). run.
  call (qr_mod_inverse_ok N) as mu (? & Inverse & _). specialize (Inverse Unit). clear Unit. run. set (cx := Build_qr_context _ _ _ _ _ _ _).
  pose (product := fun m' i x => sum i (fun j => m' (q + j) * terms m g gn (x - j))).
  turn (fun '(cx', i, m') => same_but_stage cx cx' /\ 0 <= i <= n /\ same_outside m m' r (q + n - r) /\ vector N m' r n /\
          room m' (q + i) (n - i) /\ vector N m' q i /\ (forall x, 0 <= x < i -> m' (r + x) = 0) /\
          forall x, 0 <= x < n -> (N | terms m a an x - product m' i x - m' (r + x)))
       (fun s : qr_context * Z * memory => n - snd (fst s)); subst cx.
  { finish; context_kept. intros x ?. unfold product. rewrite sum_none, <- Copy by easy. exists 0. cell. }
  clear dependent m2. clear dependent m1. intros [[? i] m1] ((stage' & step' & ->) & ? & ? & Rs & ? & Done & Zero & Identity). branch.
  - run. call (qr_mod_mul_ok N). pose proof (Z.mod_pos_bound (m1 (r + i) * mu) N ltac:(lia)). remember (_ mod N) as eta eqn:Eta in *. run.
    lazymatch goal with Same : same_outside m1 ?m _ _, Now : ?m _ = eta |- _ => rename m into m2, Now into Digit, Same into Stored end.
    rewrite ?Digit. call (subtract_multiple_ok N) as m3 Row.
    destruct (row_taken N m m2 m3 r n g gn i (Z.min gn (n - i)) eta) as [Rs' Taken]; try side; [intros; cell|]. destruct Row as [Row _].
    assert (Last : m3 (q + i) = eta) by cell. run. splits; context_kept; try side.
    + intros x ?. destruct (Z.eq_dec x (q + i)) as [->|]; cell.
    + intros x ?. destruct (Z.eq_dec x i) as [->|]; [|rewrite Row, Stored by lia; apply Zero; lia].
      apply (cancelled N (m (g + 0)) mu (m1 (r + i))); [cell|easy|].
      specialize (Taken i ltac:(lia)). now rewrite Z.sub_diag, terms_inside, Stored, Eta in Taken by lia.
    + intros x Range. destruct (Identity x Range) as [y Before], (Taken x Range) as [z Now]. rewrite Stored in Now by lia.
      exists (y + z). enough (product m3 (i + 1) x = product m1 i x + eta * terms m g gn (x - i)) by (clear Eta; lia).
      unfold product. rewrite sum_next, Last by lia. f_equal. apply sum_same. intros j ?. now rewrite Row, Stored by lia.
  - assert (i = n) as -> by lia. run. call (qr_poly_of_ok N) as quotient ((? & ? & ? & ?) & ? & Quotient). go.
    unfold polynomial. finish; context_kept. intros x Range.
    rewrite (convolution_same _ _ _ _ x Quotient (fun _ => eq_refl)), convolution_by_rows by lia.
    generalize (Identity x Range). now rewrite Zero, Z.sub_0_r.
Qed.
