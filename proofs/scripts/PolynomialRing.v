(* Lists of integers form the ring Z[x], and `agree N k` is a congruence on it. *)
From Coq Require Export Lia Setoid Morphisms.
From Quorem Require Export models.Polynomial.
Local Open Scope Z_scope.

Definition same (p q : poly) : Prop := forall i, coefficient p i = coefficient q i.
Infix "===" := same (at level 70).

#[export] Instance same_equivalence : Equivalence same.
Proof. split; repeat intro; congruence. Qed.

Lemma coefficient_nil i : coefficient [] i = 0.
Proof. now destruct i. Qed.
Lemma coefficient_0 a p : coefficient (a :: p) 0 = a.
Proof. easy. Qed.
Lemma coefficient_S a p i : coefficient (a :: p) (S i) = coefficient p i.
Proof. easy. Qed.

Lemma coefficient_add p : forall q i, coefficient (p + q) i = coefficient p i + coefficient q i.
Proof. induction p; intros [|b q] [|i]; cbn; try lia. apply IHp. Qed.

Lemma coefficient_scale c p : forall i, coefficient (scale c p) i = c * coefficient p i.
Proof. induction p; intros [|i]; cbn; try lia. apply IHp. Qed.

Lemma coefficient_subtract p q i : coefficient (p - q) i = coefficient p i - coefficient q i.
Proof. unfold subtract, negate. rewrite coefficient_add, coefficient_scale. lia. Qed.

#[export] Hint Rewrite coefficient_nil coefficient_0 coefficient_S coefficient_subtract
  coefficient_add coefficient_scale : coefficients.
Ltac coefficients := autorewrite with coefficients.

Lemma coefficient_tl p i : coefficient (tl p) i = coefficient p (S i).
Proof. now destruct p, i. Qed.

Lemma product_0 p q : coefficient (p * q) 0 = coefficient p 0 * coefficient q 0.
Proof. destruct p; cbn [multiply]; coefficients; lia. Qed.

Lemma product_S p q i :
  coefficient (p * q) (S i) = coefficient p 0 * coefficient q (S i) + coefficient (tl p * q) i.
Proof. destruct p; cbn [multiply tl]; coefficients; lia. Qed.

Lemma product_S_right q i : forall p,
  coefficient (p * q) (S i) = coefficient p (S i) * coefficient q 0 + coefficient (p * tl q) i.
Proof.
  induction i; intro p; rewrite product_S.
  - rewrite !product_0, !coefficient_tl. lia.
  - rewrite IHi, product_S, !coefficient_tl. lia.
Qed.

Lemma multiply_comm p q : (p * q === q * p)%poly.
Proof.
  intro i. revert p q. induction i; intros; [rewrite !product_0; lia|].
  rewrite product_S, product_S_right, IHi. lia.
Qed.

Lemma multiply_same_right p q r : q === r -> (p * q === p * r)%poly.
Proof.
  intros E i. revert p. induction i; intro; [rewrite !product_0|rewrite !product_S, IHi];
  now rewrite (E _).
Qed.

#[export] Instance add_same : Proper (same ==> same ==> same) add.
Proof. intros ?? E ?? F i. coefficients. now rewrite (E i), (F i). Qed.
#[export] Instance negate_same : Proper (same ==> same) negate.
Proof. intros ?? E i. unfold negate. coefficients. now rewrite (E i). Qed.
#[export] Instance subtract_same : Proper (same ==> same ==> same) subtract.
Proof. intros ?? E ?? F. unfold subtract. now rewrite E, F. Qed.
#[export] Instance multiply_same : Proper (same ==> same ==> same) multiply.
Proof.
  intros p p' E q q' F. rewrite (multiply_same_right _ _ _ F), multiply_comm.
  rewrite (multiply_same_right _ _ _ E). apply multiply_comm.
Qed.

Lemma multiply_add p q r : ((p + q) * r === p * r + q * r)%poly.
Proof.
  rewrite !(multiply_comm _ r). intro i. revert r.
  induction i; intro; rewrite coefficient_add; [rewrite !product_0|rewrite !product_S, IHi];
  coefficients; lia.
Qed.

Lemma multiply_scale c p q : (scale c p * q === scale c (p * q))%poly.
Proof.
  induction p; [easy|]. change (scale c (a :: p)) with (c * a :: scale c p). cbn [multiply].
  intros [|i]; coefficients; [|rewrite (IHp i); coefficients]; lia.
Qed.

Lemma multiply_assoc p q r : (p * (q * r) === (p * q) * r)%poly.
Proof.
  induction p; [easy|]. cbn [multiply]. rewrite multiply_add, multiply_scale. cbn [multiply].
  intros [|i]; coefficients; [|rewrite (IHp i)]; lia.
Qed.

Lemma scale_product c p : scale c p === ([c] * p)%poly.
Proof. intros [|i]; cbn [multiply]; coefficients; lia. Qed.

Lemma poly_ring : ring_theory (R := poly) [] [1] add multiply subtract negate same.
Proof.
  split; intros; try easy; auto using multiply_comm, multiply_assoc, multiply_add;
  try rewrite <- scale_product; intro; unfold negate; coefficients; lia.
Qed.

Lemma poly_ring_ext : ring_eq_ext add multiply negate same.
Proof. split; typeclasses eauto. Qed.

Add Ring polynomials : poly_ring (setoid same_equivalence poly_ring_ext).

(* ---- Congruence modulo N and x^k ---- *)

(* Proves (N | e) from the identity e = f, leaving (N | f). *)
Ltac divides f := match goal with |- (_ | ?e) => replace e with f by lia end.
#[export] Hint Resolve Z.divide_0_r Z.divide_add_r Z.divide_sub_r Z.divide_mul_l Z.divide_mul_r
  : divides.

#[export] Instance agree_equivalence N k : Equivalence (agree N k).
Proof.
  split.
  - intros p i _. exists 0. lia.
  - intros p q H i [c ?]%H. exists (- c). lia.
  - intros p q r H G i L. destruct (H i L) as [c ?], (G i L) as [d ?]. exists (c + d). lia.
Qed.

#[export] Instance same_agree N k : subrelation same (agree N k).
Proof. intros p q E i _. rewrite (E i). exists 0. lia. Qed.

(* Proves that two ring expressions agree. *)
Ltac agree_by_ring := apply same_agree; ring.

Lemma agree_fewer N j k p q : agree N k p q -> (j <= k)%nat -> agree N j p q.
Proof. intros H ? i ?. apply H. lia. Qed.

Lemma agree_difference N k p q : agree N k p q <-> agree N k (p - q) [].
Proof. unfold agree. setoid_rewrite coefficient_nil. setoid_rewrite Z.sub_0_r.
  now setoid_rewrite coefficient_subtract. Qed.

Lemma vanishing N k p : agree N k p [] <-> forall i, (i < k)%nat -> (N | coefficient p i).
Proof. unfold agree. setoid_rewrite coefficient_nil. now setoid_rewrite Z.sub_0_r. Qed.

(* The heart of every doubling: orders of vanishing add up. *)
Lemma vanishing_product N j k p q : agree N j p [] -> agree N k q [] -> agree N (j + k) (p * q) [].
Proof.
  rewrite !vanishing. intros Hp Hq i. revert j p Hp.
  induction i; intros j p Hp Hi; [rewrite product_0|rewrite product_S; apply Z.divide_add_r].
  1, 2: destruct j; [apply Z.divide_mul_r, Hq|apply Z.divide_mul_l, Hp]; lia.
  apply (IHi (j - 1)%nat); [|lia]. intros. rewrite coefficient_tl. apply Hp. lia.
Qed.

#[export] Instance add_agree N k : Proper (agree N k ==> agree N k ==> agree N k) add.
Proof.
  intros ?? H ?? G i L. coefficients. destruct (H i L) as [c ?], (G i L) as [d ?].
  exists (c + d). lia.
Qed.

#[export] Instance scale_agree N k c : Proper (agree N k ==> agree N k) (scale c).
Proof. intros ?? H i [d ?]%H. coefficients. exists (c * d). nia. Qed.

#[export] Instance subtract_agree N k : Proper (agree N k ==> agree N k ==> agree N k) subtract.
Proof. intros ?? H ?? G. now apply add_agree, scale_agree. Qed.

Lemma agree_0 N p q : agree N 0 p q.
Proof. intros i ?. lia. Qed.

#[export] Instance multiply_agree N k : Proper (agree N k ==> agree N k ==> agree N k) multiply.
Proof.
  intros p p' H%agree_difference q q' G%agree_difference. apply agree_difference.
  transitivity (q * (p - p') + p' * (q - q'))%poly; [agree_by_ring|].
  now rewrite (vanishing_product N 0 k q _ (agree_0 _ _ _) H),
    (vanishing_product N 0 k p' _ (agree_0 _ _ _) G).
Qed.

Lemma coefficient_table f k i :
  coefficient (map f (seq 0 k)) i = if (i <? k)%nat then f i else 0.
Proof.
  unfold coefficient. destruct (Nat.ltb_spec i k).
  - rewrite (nth_indep _ 0 (f O)), map_nth, seq_nth by (rewrite ?map_length, ?seq_length; lia). easy.
  - apply nth_overflow. now rewrite map_length, seq_length.
Qed.

Lemma coefficient_shift k p : forall i,
  coefficient (shifted k p) i = if (i <? k)%nat then 0 else coefficient p (i - k).
Proof. induction k; intros [|i]; try easy. apply IHk. Qed.

Lemma shift_product k p : shifted k p === (shifted k [1] * p)%poly.
Proof.
  induction k; [cbn [shifted repeat app]; ring|].
  change (0 :: shifted k p === ((0 :: shifted k [1]) * p)%poly). cbn [multiply].
  intros [|i]; coefficients; [|rewrite (IHk i)]; lia.
Qed.

Lemma divides_mod N a : (N | a mod N - a).
Proof. exists (- (a / N)). pose proof (Z_div_mod_eq_full a N). lia. Qed.

Lemma cut_agree N k p : agree N k (cut N k p) p.
Proof.
  intros i L%Nat.ltb_lt. unfold cut. rewrite coefficient_table, L. apply divides_mod.
Qed.

Lemma cut_length N k p : length (cut N k p) = k.
Proof. unfold cut. now rewrite map_length, seq_length. Qed.

Lemma coefficient_skipn k : forall p i, coefficient (skipn k p) i = coefficient p (k + i).
Proof. induction k; intros [|a p] i; cbn [skipn Nat.add]; coefficients; auto. Qed.

Lemma shift_agree N j k p q : agree N k p q -> agree N (j + k) (shifted j p) (shifted j q).
Proof.
  intros H i ?. rewrite !coefficient_shift.
  destruct (Nat.ltb_spec i j); [apply Z.divide_0_r|apply H; lia].
Qed.

Lemma agree_constants N k a b : (N | a - b) -> agree N k [a] [b].
Proof. intros ? [|i] _; coefficients; auto with divides. Qed.

(* ---- Units ---- *)

Lemma euclid_spec N c fuel : forall a s b t, 0 <= b < a -> a * b < 2 ^ Z.of_nat fuel ->
  (N | s * c - a) -> (N | t * c - b) -> (N | euclid fuel a s b t * c - Z.gcd a b).
Proof.
  induction fuel as [|fuel IH]; intros a s b t Hb Hf Hs Ht; cbn [euclid].
  - replace b with 0 by (cbn in Hf; nia). now rewrite Z.gcd_0_r, Z.abs_eq by lia.
  - destruct (Z.eqb_spec b 0) as [->|]; [now rewrite Z.gcd_0_r, Z.abs_eq by lia|].
    rewrite Z.gcd_comm, <- Z.gcd_mod, Z.gcd_comm by easy.
    pose proof (Z.mod_pos_bound a b ltac:(lia)). pose proof (Z.div_mod a b n).
    apply IH; [easy| |easy|].
    + rewrite Nat2Z.inj_succ, Z.pow_succ_r in Hf by lia.
      assert (1 <= a / b) by (apply Z.div_le_lower_bound; lia).
      assert (2 * (a mod b) <= a) by nia. nia.
    + divides ((s * c - a) - a / b * (t * c - b)). auto with divides.
Qed.

Lemma invert_spec N c : 2 <= N -> is_unit N c -> (N | invert N c * c - 1).
Proof.
  intros HN U. unfold invert. set (e := euclid _ _ _ _ _).
  divides ((e mod N - e) * c + (e * c - 1)). apply Z.divide_add_r.
  { apply Z.divide_mul_l, divides_mod. }
  rewrite <- U, Z.gcd_comm, <- Z.gcd_mod, Z.gcd_comm by lia.
  pose proof (Z.mod_pos_bound c N ltac:(lia)). apply euclid_spec; [easy| |exists (-1); lia|].
  - rewrite Nat2Z.inj_succ, Z2Nat.id by apply Z.log2_nonneg.
    destruct (Z.eq_dec (N * (c mod N)) 0) as [->|]; [easy|]. apply Z.log2_spec. nia.
  - destruct (divides_mod N c) as [d ?]. exists (- d). lia.
Qed.
