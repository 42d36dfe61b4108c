(* Degrees and reversal: why the reversed quotient is a quotient of series, and why it is unique. *)
From Quorem Require Export scripts.PolynomialRing.
Local Open Scope Z_scope.

(* Splits on every comparison of indexes in the goal. *)
Ltac compare_indexes :=
  repeat match goal with |- context [(?a <? ?b)%nat] => destruct (Nat.ltb_spec a b) end.

Lemma coefficient_beyond p i : (length p <= i)%nat -> coefficient p i = 0.
Proof. apply nth_overflow. Qed.

Lemma coefficient_reverse k p i :
  coefficient (reverse k p) i = if (i <? k)%nat then coefficient p (k - 1 - i) else 0.
Proof. unfold reverse. now rewrite coefficient_table. Qed.

Lemma reverse_length k p : length (reverse k p) = k.
Proof. unfold reverse. now rewrite map_length, seq_length. Qed.

Lemma shorter_length N k p : (length p <= k)%nat -> shorter N k p.
Proof. intros ? i ?. rewrite coefficient_beyond by lia. apply Z.divide_0_r. Qed.

Lemma shorter_more N j k p : shorter N j p -> (j <= k)%nat -> shorter N k p.
Proof. intros H ? i ?. apply H. lia. Qed.

Lemma shorter_subtract N k p q : shorter N k p -> shorter N k q -> shorter N k (p - q).
Proof. intros ?? i ?. coefficients. auto with divides. Qed.

Lemma equal_coefficients N p q : equal N p q <-> forall i, (N | coefficient p i - coefficient q i).
Proof. split; intros H i; [apply (H (S i)); lia|now intros ??]. Qed.

Lemma shorter_equal N k p q : equal N p q -> shorter N k q -> shorter N k p.
Proof.
  rewrite equal_coefficients. intros E H i [c ?]%H. destruct (E i) as [d ?]. exists (c + d). lia.
Qed.

Lemma agree_equal N k p q : shorter N k p -> shorter N k q -> agree N k p q -> equal N p q.
Proof.
  intros. apply equal_coefficients. intro i. destruct (Nat.lt_ge_cases i k); auto with divides.
Qed.

Lemma cut_shorter N k p : shorter N k (cut N k p).
Proof. apply shorter_length. now rewrite cut_length. Qed.

Lemma cut_equal N k p : shorter N k p -> equal N (cut N k p) p.
Proof. intro. apply agree_equal with k; auto using cut_shorter, cut_agree. Qed.

Lemma shorter_product N m q : shorter N (S m) q ->
  forall k p, shorter N k p -> shorter N (k + m) (p * q).
Proof.
  intros Hq k p Hp i. revert k p Hp.
  induction i; intros k p Hp Hi; [rewrite product_0|rewrite product_S; apply Z.divide_add_r].
  1, 2: destruct k; [apply Z.divide_mul_l, Hp|apply Z.divide_mul_r, Hq]; lia.
  destruct k.
  - apply (proj1 (vanishing N (S i + 0) _)); [|lia]. apply vanishing_product; [|apply agree_0].
    apply vanishing. intros. rewrite coefficient_tl. apply Hp. lia.
  - apply (IHi k); [|lia]. intros j ?. rewrite coefficient_tl. apply Hp. lia.
Qed.

Lemma reverse_agree N j k p q : agree N k p q -> agree N j (reverse k p) (reverse k q).
Proof.
  intros H i _. rewrite !coefficient_reverse. compare_indexes; [apply H; lia|apply Z.divide_0_r].
Qed.

Lemma reverse_reverse N k p : agree N k (reverse k (reverse k p)) p.
Proof.
  intros i ?. rewrite !coefficient_reverse. compare_indexes; try lia.
  replace (k - 1 - (k - 1 - i))%nat with i by lia. exists 0. lia.
Qed.

Lemma reverse_exact_product m q : (length q <= S m)%nat -> forall p,
  reverse (length p + m) (p * q) === (reverse (length p) p * reverse (S m) q)%poly.
Proof.
  intros Hq p. induction p as [|a p IH].
  { intro i. cbn [multiply length]. rewrite coefficient_reverse.
    change (reverse 0 [] * _)%poly with (@nil Z). coefficients. now compare_indexes. }
  cbn [length]. set (k := length p) in *.
  assert (Cons : reverse (S k) (a :: p) === (reverse k p + shifted k [a])%poly).
  { intro i. coefficients. rewrite !coefficient_reverse, coefficient_shift.
    compare_indexes; try lia.
    - replace (S k - 1 - i)%nat with (S (k - 1 - i)) by lia. coefficients. lia.
    - now replace (S k - 1 - i)%nat with O by lia; replace (i - k)%nat with O by lia.
    - now rewrite coefficient_beyond by (cbn; lia). }
  transitivity (reverse (k + m) (p * q) + shifted k (scale a (reverse (S m) q)))%poly.
  2: { rewrite IH, Cons, (shift_product k [a]), shift_product, scale_product. ring. }
  intro i. cbn [multiply]. coefficients. rewrite coefficient_shift. coefficients.
  rewrite !coefficient_reverse. coefficients.
  assert (Tail : (i < S k + m)%nat -> coefficient (0 :: (p * q)%poly) (S k + m - 1 - i) =
    if (i <? k + m)%nat then coefficient (p * q) (k + m - 1 - i) else 0).
  { compare_indexes; intro.
    - now replace (S k + m - 1 - i)%nat with (S (k + m - 1 - i)) by lia.
    - now replace (S k + m - 1 - i)%nat with O by lia. }
  destruct (Nat.ltb_spec i (S k + m)); [rewrite Tail by easy|]; compare_indexes; try lia.
  1: rewrite (coefficient_beyond q); lia.
  all: replace (S k + m - 1 - i)%nat with (S m - 1 - (i - k))%nat by lia; lia.
Qed.

Lemma reverse_product N j k m p q : shorter N k p -> shorter N (S m) q ->
  agree N j (reverse (k + m) (p * q)) (reverse k p * reverse (S m) q).
Proof.
  intros Hp%cut_equal Hq%cut_equal.
  pose proof (reverse_exact_product m (cut N (S m) q) ltac:(now rewrite cut_length) (cut N k p)) as E.
  rewrite cut_length in E.
  rewrite <- (reverse_agree N j _ _ _ (Hp k)), <- (reverse_agree N j _ _ _ (Hq (S m))), <- E.
  apply reverse_agree. now rewrite (Hp (k + m)%nat), (Hq (k + m)%nat).
Qed.

(* The remainder is short exactly when the reversed quotient is right. *)
Lemma reversal N k m a b q : shorter N (k + m) a -> shorter N (S m) b -> shorter N k q ->
  agree N k (reverse k q * reverse (S m) b) (reverse (k + m) a) <-> shorter N m (a - q * b).
Proof.
  intros Ha Hb Hq. rewrite <- (reverse_product N k k m q b Hq Hb). split; intros H i Hi.
  - destruct (Nat.lt_ge_cases i (k + m)).
    + symmetry in H. specialize (H (k + m - 1 - i)%nat ltac:(lia)). revert H.
      rewrite !coefficient_reverse. compare_indexes; [|lia]. coefficients.
      now replace (k + m - 1 - (k + m - 1 - i))%nat with i by lia.
    + apply (shorter_subtract N (k + m)); auto using shorter_product.
  - rewrite !coefficient_reverse. compare_indexes; [|lia].
    destruct (H (k + m - 1 - i)%nat) as [c E]; [lia|]. rewrite coefficient_subtract in E.
    exists (- c). lia.
Qed.

Lemma quotient_by_reversal N k m a b h : shorter N (k + m) a -> shorter N (S m) b ->
  agree N k (h * reverse (S m) b) (reverse (k + m) a) -> shorter N m (a - reverse k h * b).
Proof.
  intros Ha Hb H. apply (reversal N k); auto.
  - apply shorter_length. now rewrite reverse_length.
  - now rewrite reverse_reverse.
Qed.

Lemma leading_product N k m p q : shorter N (S k) p -> shorter N (S m) q ->
  (N | coefficient (p * q) (k + m) - coefficient p k * coefficient q m).
Proof.
  intros Hp Hq. generalize (reverse_product N 1 _ _ _ _ Hp Hq O ltac:(lia)).
  rewrite product_0, !coefficient_reverse. cbn. now rewrite !Nat.sub_0_r.
Qed.

Lemma short_multiple_is_zero N m b d : shorter N (S m) b -> is_unit N (coefficient b m) ->
  shorter N m (d * b) -> shorter N 0 d.
Proof.
  intros Hb U Short. generalize (shorter_length N _ d (le_n _)).
  induction (length d) as [|k IH]; intro Hd; [easy|]. apply IH. intros i ?.
  destruct (Nat.eq_dec i k) as [->|]; [|apply Hd; lia].
  apply Z.gauss with (coefficient b m); [|now rewrite Z.gcd_comm].
  destruct (leading_product N k m d b Hd Hb) as [c ?], (Short (k + m)%nat) as [e ?]; [lia|].
  exists (e - c). lia.
Qed.

Lemma division_unique N m a b q r q' r' : shorter N (S m) b -> is_unit N (coefficient b m) ->
  equal N a (q * b + r) -> shorter N m r -> equal N a (q' * b + r') -> shorter N m r' ->
  equal N q q' /\ equal N r r'.
Proof.
  intros Hb U E Hr E' Hr'. assert (Same : equal N q q').
  { apply equal_coefficients. intro i. rewrite <- coefficient_subtract.
    apply (short_multiple_is_zero N m b); [easy|easy| |lia].
    apply shorter_equal with (r' - r)%poly; [intro k|now apply shorter_subtract].
    transitivity ((q * b + r) - q' * b - r)%poly; [agree_by_ring|].
    rewrite <- (E k), (E' k). agree_by_ring. }
  split; [easy|intro k]. transitivity ((q * b + r) - q * b)%poly; [agree_by_ring|].
  rewrite <- (E k), (E' k), (Same k). agree_by_ring.
Qed.
