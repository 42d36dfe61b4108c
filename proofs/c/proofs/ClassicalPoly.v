(* core/classical_poly.c. *)
From Quorem Require Export c.proofs.Modular c.proofs.Radix c.specs.ClassicalPoly.

Theorem qr_poly_of_ok : qr_poly_of_spec.
Proof.
  intros N p n m ? ? ?. enter. run. call qr_digits_length_ok as k (? & ? & Zero). run. unfold polynomial. tidy. finish.
  intro i. unfold terms. cases; try lia. now rewrite Zero.
Qed.

Theorem qr_poly_low_ok : qr_poly_low_spec.
Proof.
  intros N [a an] k limit m ? ? (? & ? & _ & ?). members. enter. run.
  call (qr_poly_of_ok N) as low ((? & ? & ? & ?) & ? & Low). run. unfold polynomial. finish.
  intros i ?. rewrite Low. unfold terms. cases; lia.
Qed.

(* ---- The bound of the division of series ---- *)

Lemma reduced_is_factor N m p n r : vector N m p n -> p + n <= r -> is_factor N m p n r = true.
Proof.
  intros Reduced ?. unfold is_factor, every. rewrite sum_zero; [decide_true|].
  intros i ?. pose proof (Reduced (p + i)). cases; lia.
Qed.

Lemma yields_product ws N r n a an b bn m : 2 <= N -> is_length n -> r + n <= next_free ws -> room m r n ->
  vector N m a an -> a + an <= r -> vector N m b bn -> b + bn <= r ->
  yields (fast_product ws N r 0 n a an b bn m) (fun '(ws', m') =>
    ws' = ws /\ filled m m' r n (fun i => convolution (terms m a an) (terms m b bn) i mod N)).
Proof.
  intros. enter. rewrite Z.sub_0_r, !reduced_is_factor by easy. run. call yields_store_array as m' ?. now run.
Qed.

Theorem qr_poly_mul_quietly_ok : qr_poly_mul_quietly_spec.
Proof.
  intros N [checked observer ws base ring stage step] [a an] [b bn] n m Ring ? (? & ? & _ & ?) (? & ? & _ & ?). members.
  ring_size Ring. enter. run. remember (Z.min (an + bn) n) as length. call yields_take as [[p ws1] m1] (? & ? & ? & Same). run.
  rewrite Value. call yields_product as [? m2] (-> & ? & Product). run. call (qr_poly_of_ok N) as product ((? & ? & ? & ?) & ? & Terms).
  { intros x ?. replace x with (p + (x - p)) by ring. rewrite Product by lia. apply Z.mod_pos_bound. lia. }
  run. unfold polynomial. finish; context_kept. intros k ?. rewrite Terms. destruct (Z.lt_ge_cases k length).
  - now rewrite terms_inside, Product, (convolution_kept m m1 p length) by (assumption || lia).
  - rewrite terms_outside, convolution_by_rows, sum_zero by (intros; rewrite ?terms_outside; lia). easy.
Qed.

Theorem qr_check_polys_ok : qr_check_polys_spec.
Proof.
  intros N cx bound a b m ? ? ? ? ?. unfold c_qr_check_polys. rewrite (qr_digits_compare_ok N) by easy.
  cbv [c_poly_value c_check bind check]. destruct bound; cbn [related];
    match goal with |- _ = if ?c then _ else _ => split_on c end;
    match goal with |- context [if ?c then _ else _] => split_on c end; easy || lia.
Qed.

Lemma polynomial_kept N m m' r k a limit : polynomial N m a limit -> same_outside m m' r k -> limit <= r ->
  polynomial N m' a limit /\ forall i, terms_of m' a i = terms_of m a i.
Proof.
  intros (? & ? & Leading & ?) Same ?. unfold polynomial. finish; [intro; rewrite Same; lia|].
  intro. apply terms_kept with r k; [easy|lia].
Qed.

Lemma equal_polynomials_pass N cx a b n m top_a top_b : 2 <= N <= W -> polynomial N m a top_a -> polynomial N m b top_b ->
  size_of a <= n -> size_of b <= n -> (forall i, 0 <= i < n -> terms_of m a i = terms_of m b i) ->
  c_qr_check_polys cx EQUAL a b m = Some tt.
Proof.
  intros ? (? & ? & ? & _) (? & ? & ? & _) ? ? Same. rewrite (qr_check_polys_ok N) by easy.
  assert (Size : size_of a = size_of b).
  { generalize (Same (size_of a - 1)), (Same (size_of b - 1)). unfold terms. cases; lia. }
  rewrite Size, (number_moved N m m (first_of b) (first_of a)); [cbn [related]; now rewrite Z.eqb_refl|].
  intros i ?. generalize (Same i ltac:(lia)). now rewrite !terms_inside by lia.
Qed.

Lemma yields_release ws mark m : mark <= next_free ws ->
  yields (c_qr_release ws mark m) (fun '(ws', m') => next_free ws' = mark /\ same_outside m m' mark (next_free ws - mark)).
Proof. intro. enter. go. split; [easy|]. intros a ?. unfold fill. cases; lia. Qed.

(* ---- Division ---- *)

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
  intros N [checked observer ws base ring stage step] [a an] [g gn] n m Ring ? A G ? Unit.
  pose proof A as (? & As & _ & ?). pose proof G as (? & ? & _ & ?).
  members. ring_size Ring. clear Value. enter. run. call qr_take_copy_ok as [[r ws1] m1] (? & ? & ? & Copy).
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
  - assert (i = n) as -> by lia. run. call (qr_poly_of_ok N) as quotient (Q & ? & Quotient). pose proof Q as (? & _ & _ & ?).
    assert (Divides : forall x, 0 <= x < n -> (N | terms m a an x - convolution (terms_of m1 quotient) (terms m g gn) x)).
    { intros x Range. rewrite (convolution_same _ _ _ _ x Quotient (fun _ => eq_refl)), convolution_by_rows by lia.
      generalize (Identity x Range). now rewrite Zero, Z.sub_0_r. }
    clear Identity Zero Quotient Inverse product.
    destruct (polynomial_kept N m m1 r (q + n - r) _ _ A) as [A1 A_terms]; [side..|].
    destruct (polynomial_kept N m m1 r (q + n - r) _ _ G) as [(_ & ? & ? & _) G_terms]; [side..|]. members. run.
    call (qr_poly_low_ok N _ n (next_free ws)) as low (Low & ? & Low_terms). run.
    join (fun '(cx', m') => grown (Build_qr_context checked observer ws base ring stage step) cx' /\ q + n <= top cx' /\
            exists k, same_outside m1 m' (q + n) k).
    + destruct checked; run; [|finish; context_kept; now exists 0].
      call (qr_poly_mul_quietly_ok N) as [[p ?] m2] (P & ? & (ws3 & stage3 & step3 & -> & ?) & Same & Product);
        [destruct Q as (? & ? & ? & ?); unfold polynomial; members; finish..|]. members.
      destruct (polynomial_kept N m1 m2 _ _ _ _ Low Same) as [Low2 Low_kept]; [lia|]. run.
      * eapply yields_equal; [eapply (equal_polynomials_pass N _ p low n); [lia|eassumption..|]|easy]. intros x Range.
        rewrite Product, Low_kept, Low_terms, A_terms, (convolution_same _ _ _ _ x (fun _ => eq_refl) G_terms) by easy.
        destruct (Divides x Range) as [y ?]. symmetry. apply Z.mod_unique with (- y); [left; apply terms_range; [lia|easy]|lia].
      * call yields_release as [ws4 m3] (? & ?). run. finish; context_kept. exists (next_free ws3 - (q + n)). side.
    + intros [cx' m2] (? & ? & k & Same). run. destruct (polynomial_kept N m1 m2 _ _ _ _ Q Same) as [(? & ? & ? & ?) Kept]; [lia|].
      unfold polynomial. finish; [|intros; cell]. intros x Range.
      rewrite (convolution_same _ _ _ _ x Kept (fun _ => eq_refl)). now apply Divides.
Qed.
