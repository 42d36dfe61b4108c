(* Facts about sums, numbers and polynomials in memory. Nothing here speaks of the C. *)
From Quorem Require Export c.proofs.Steps.

Lemma product_range a b c d : 0 <= a <= b -> 0 <= c <= d -> 0 <= a * c <= b * d.
Proof. nia. Qed.

Tactic Notation "bound_product" constr(a) constr(b) constr(c) constr(d) :=
  pose proof (product_range a b c d ltac:(lia) ltac:(lia)).

Lemma quotient_range x d most : 0 < d -> 0 <= x < d * most -> 0 <= x / d < most.
Proof. split; [apply Z.div_pos|apply Z.div_lt_upper_bound]; lia. Qed.

Lemma split_by x d most : 0 < d -> 0 <= x < d * most ->
  exists q r, x / d = q /\ x mod d = r /\ x = q * d + r /\ 0 <= r < d /\ 0 <= q < most.
Proof.
  intros. exists (x / d), (x mod d). pose proof (Z.div_mod x d). pose proof (Z.mod_pos_bound x d).
  pose proof (quotient_range x d most). lia.
Qed.

(* Names x / d and x mod d in the goal, given a strict bound on the quotient. *)
Tactic Notation "divide" constr(x) constr(d) constr(most) "as" ident(q) ident(r) ident(Equation) :=
  let Q := fresh in let R := fresh in
  destruct (split_by x d most ltac:(lia) ltac:(lia)) as (q & r & Q & R & Equation & ? & ?); rewrite ?Q, ?R; clear Q R.

Lemma power_positive B n : 2 <= B -> 0 <= n -> 0 < B ^ n.
Proof. intros. apply Z.pow_pos_nonneg; lia. Qed.

Lemma power_next B n : 0 <= n -> B ^ (n + 1) = B * B ^ n.
Proof. apply Z.pow_succ_r. Qed.

Lemma upward (claim : Z -> Prop) : claim 0 -> (forall n, 0 <= n -> claim n -> claim (n + 1)) -> forall n, 0 <= n -> claim n.
Proof. apply natlike_ind. Qed.

(* ---- Sums ---- *)

Lemma sum_none f : sum 0 f = 0.
Proof. reflexivity. Qed.

Lemma sum_next n f : 0 <= n -> sum (n + 1) f = sum n f + f n.
Proof. intro. unfold sum. replace (Z.to_nat (n + 1)) with (S (Z.to_nat n)) by lia. cbn. now rewrite Z2Nat.id. Qed.

Lemma sum_one f : sum 1 f = f 0.
Proof. reflexivity. Qed.

Lemma sum_empty n f : n <= 0 -> sum n f = 0.
Proof. intro. unfold sum. now replace (Z.to_nat n) with O by lia. Qed.

Lemma sum_same n f g : (forall i, 0 <= i < n -> f i = g i) -> sum n f = sum n g.
Proof.
  destruct (Z.le_gt_cases 0 n) as [Sign|]; [|now rewrite !sum_empty by lia].
  pattern n. apply upward; [easy| |easy]. intros k ? IH Same. rewrite !sum_next, IH, Same by (intros; try apply Same; lia). easy.
Qed.

Lemma sum_range n f most : 0 <= n -> (forall i, 0 <= i < n -> 0 <= f i <= most) -> 0 <= sum n f <= n * most.
Proof.
  intro. pattern n. apply upward; [easy| |easy]. intros k ? IH Range. rewrite sum_next by easy.
  pose proof (Range k). enough (0 <= sum k f <= k * most) by lia. apply IH. intros. apply Range. lia.
Qed.

Lemma sum_zero n f : (forall i, 0 <= i < n -> f i = 0) -> sum n f = 0.
Proof.
  intro Zero. destruct (Z.le_gt_cases 0 n); [|apply sum_empty; lia].
  enough (0 <= sum n f <= n * 0) by lia. apply sum_range; [easy|]. intros. now rewrite Zero.
Qed.

Lemma sum_split a b f : 0 <= a -> 0 <= b -> sum (a + b) f = sum a f + sum b (fun i => f (a + i)).
Proof.
  intros ? ?. pattern b. apply upward; [now rewrite sum_none, !Z.add_0_r| |easy].
  intros k ? IH. rewrite Z.add_assoc, !sum_next, IH by lia. ring.
Qed.

Lemma sum_linear n c f g : 0 <= n -> sum n (fun i => f i + c * g i) = sum n f + c * sum n g.
Proof. intro. pattern n. apply upward; [cbn; ring| |easy]. intros k ? IH. rewrite !sum_next, IH by easy. ring. Qed.

Lemma sum_window n from to f : 0 <= from <= to -> to <= n -> (forall i, 0 <= i < n -> i < from \/ to <= i -> f i = 0) ->
  sum n f = sum (to - from) (fun i => f (from + i)).
Proof.
  intros ? ? Zero. replace n with (from + (to - from) + (n - to)) by ring.
  rewrite !sum_split, (sum_zero from), (sum_zero (n - to)) by (intros; try apply Zero; lia). ring.
Qed.

#[global] Opaque sum.

(* ---- Numbers ---- *)

Lemma number_none B m p : number B m p 0 = 0.
Proof. apply sum_none. Qed.

Lemma number_next B m p n : 0 <= n -> number B m p (n + 1) = number B m p n + m (p + n) * B ^ n.
Proof. intro. unfold number. now rewrite sum_next. Qed.

Lemma number_last B m p n : 0 < n -> number B m p n = number B m p (n - 1) + m (p + (n - 1)) * B ^ (n - 1).
Proof. intro. rewrite <- number_next by lia. f_equal. ring. Qed.

Lemma number_moved B m m' p p' n : (forall i, 0 <= i < n -> m' (p' + i) = m (p + i)) -> number B m' p' n = number B m p n.
Proof. intro Same. apply sum_same. intros. now rewrite Same. Qed.

Lemma number_kept B m m' r k p n : same_outside m m' r k -> n <= 0 \/ apart p n r k -> number B m' p n = number B m p n.
Proof. intros Same ?. apply number_moved. intros. apply Same. lia. Qed.

(* Moves each number in the goal back to the oldest memory in which it is the same. *)
Ltac numbers_kept := repeat match goal with
  | Same : same_outside ?m ?m' ?r ?k |- context [number ?B ?m' ?p ?n] => rewrite (number_kept B m m' r k p n Same) by lia
  end.

Lemma number_range B m p n : 2 <= B -> 0 <= n -> vector B m p n -> 0 <= number B m p n < B ^ n.
Proof.
  intros ? ?. pattern n. apply upward; [now rewrite number_none| |easy]. intros k ? IH Digits.
  rewrite power_next, number_next by easy. pose proof (Digits (p + k) ltac:(lia)). specialize (IH ltac:(side)). nia.
Qed.

Tactic Notation "bound_number" constr(B) constr(m) constr(p) constr(n) :=
  pose proof (number_range B m p n ltac:(lia) ltac:(lia) ltac:(side)).

Lemma number_split B m p n k : 0 <= k <= n -> number B m p n = number B m p k + B ^ k * number B m (p + k) (n - k).
Proof.
  intro. replace n with (k + (n - k)) at 1 by ring. pattern (n - k). apply upward; [rewrite number_none, Z.add_0_r; ring| |lia].
  intros j ? IH. rewrite Z.add_assoc, !number_next, IH, Z.pow_add_r, Z.add_assoc by lia. ring.
Qed.

Lemma number_one B m p : number B m p 1 = m p.
Proof. rewrite (number_next B m p 0 : _ -> number _ _ _ 1 = _), number_none, Z.add_0_r by easy. ring. Qed.

Lemma number_first B m p i n : i <= n ->
  number B m (p + (i - 1)) (n - (i - 1)) = m (p + (i - 1)) + B * number B m (p + i) (n - i).
Proof. intro. rewrite (number_split _ _ _ _ 1), number_one, Z.pow_1_r by lia. do 3 f_equal; ring. Qed.

Lemma number_zero B m p n : (forall i, 0 <= i < n -> m (p + i) = 0) -> number B m p n = 0.
Proof. intro Zero. apply sum_zero. intros. now rewrite Zero. Qed.

Lemma number_stripped B m p n k : 0 <= k <= n -> (forall i, k <= i < n -> m (p + i) = 0) -> number B m p n = number B m p k.
Proof.
  intros ? Zero. rewrite (number_split _ _ _ n k), (number_zero _ _ (p + k)); [ring| |easy].
  intros. rewrite <- Z.add_assoc. apply Zero. lia.
Qed.

Lemma number_leading B m p n : 2 <= B -> 0 < n -> vector B m p n -> number B m p n / B ^ (n - 1) = m (p + (n - 1)).
Proof. intros. bound_number B m p (n - 1). rewrite number_last, Z.div_add, Z.div_small; lia. Qed.

Lemma number_at_least B m p n : 2 <= B -> 0 < n -> vector B m p n -> 0 < m (p + (n - 1)) -> B ^ (n - 1) <= number B m p n.
Proof. intros. bound_number B m p (n - 1). rewrite number_last by easy. nia. Qed.

(* A loop has written r[0, i), and now writes r[i]. *)
Lemma one_more B m m1 m2 r i : vector B m1 r i -> same_outside m m1 r i -> same_outside m1 m2 (r + i) 1 ->
  0 <= i -> 0 <= m2 (r + i) < B ->
  written B m m2 r (i + 1) /\ number B m2 r (i + 1) = number B m1 r i + m2 (r + i) * B ^ i.
Proof.
  intros. finish; [intros a ?; destruct (Z.eq_dec a (r + i)) as [->|]; [easy|cell]|].
  rewrite number_next by easy. now numbers_kept.
Qed.

(* It has written r[i, n), and now writes r[i - 1]. *)
Lemma one_less B m1 m2 r i n : vector B m1 (r + i) (n - i) -> same_outside m1 m2 (r + (i - 1)) 1 ->
  i <= n -> 0 <= m2 (r + (i - 1)) < B ->
  vector B m2 (r + (i - 1)) (n - (i - 1)) /\
  number B m2 (r + (i - 1)) (n - (i - 1)) = m2 (r + (i - 1)) + B * number B m1 (r + i) (n - i).
Proof.
  intros. split; [intros a ?; destruct (Z.eq_dec a (r + (i - 1))) as [->|]; [easy|cell]|].
  rewrite number_first by easy. now numbers_kept.
Qed.

(* Uses one_more for the last store, and leaves the loop's own claim. *)
Ltac wrote B := lazymatch goal with
  | Done : vector B ?m1 ?r ?i, Before : same_outside ?m ?m1 ?r ?i, Same : same_outside ?m1 ?m2 (?r + ?i) 1, Now : ?m2 _ = _ |- _ =>
    destruct (one_more B m m1 m2 r i Done Before Same) as [[? ?] ->]; [lia|lia|];
    rewrite ?Now, ?number_next, ?power_next by lia; splits; lazymatch goal with |- _ = _ => idtac | _ => side end
  end.

(* The same with one_less. *)
Ltac wrote_below B := lazymatch goal with
  | Done : vector B ?m1 (?r + ?i) (?n - ?i), Same : same_outside ?m1 ?m2 (?r + (?i - 1)) 1, Now : ?m2 _ = _ |- _ =>
    destruct (one_less B m1 m2 r i n Done Same) as [? ->]; [lia|lia|]; rewrite Now, ?number_first by lia
  end.

(* The same for a loop that fills r[i] with f i. *)
Lemma one_more_filled m m1 m2 r i f : filled m m1 r i f -> same_outside m1 m2 (r + i) 1 -> 0 <= i -> m2 (r + i) = f i ->
  filled m m2 r (i + 1) f.
Proof.
  intros [? Done] Same ? ?. finish. intros j ?. destruct (Z.eq_dec j i) as [->|]; [easy|]. rewrite Same, Done; lia.
Qed.

(* Starts such a loop, from the index where `filled` is known to hold. *)
Ltac filling m r n f :=
  let i := fresh "i" in let Done := fresh "Done" in
  turn (fun '(i, m') => 0 <= i <= n /\ filled m m' r i f) (fun s : Z * memory => n - fst s);
  [finish|intros [i ?] (? & ? & Done)].

Ltac filled_one f :=
  lazymatch goal with
  | Before : same_outside ?m ?m1 ?r ?i, Done : forall j, 0 <= j < ?i -> ?m1 _ = _, Same : same_outside ?m1 ?m2 _ 1, Now : ?m2 _ = _ |- _ =>
    split; [split; [lia|apply (one_more_filled m m1 m2 r i f (conj Before Done) Same); [lia|rewrite Now]]|lia]
  end.

(* ---- Polynomials ---- *)

Lemma terms_inside m p n i : 0 <= i < n -> terms m p n i = m (p + i).
Proof. intro. unfold terms. cases; lia. Qed.

Lemma terms_outside m p n i : i < 0 \/ n <= i -> terms m p n i = 0.
Proof. intro. unfold terms. cases; lia. Qed.

Lemma terms_range B m p n i : 0 < B -> vector B m p n -> 0 <= terms m p n i < B.
Proof. intros. unfold terms. cases; cell. Qed.

Lemma terms_kept m m' r k p n i : same_outside m m' r k -> apart p n r k -> terms m' p n i = terms m p n i.
Proof. intros. unfold terms. cases; try reflexivity. cell. Qed.

Lemma convolution_same f f' g g' k : (forall i, f i = f' i) -> (forall i, g i = g' i) -> convolution f g k = convolution f' g' k.
Proof. intros F G. apply sum_same. intros. now rewrite F, G. Qed.

Lemma convolution_kept m m' r i a an b bn k : same_outside m m' r i -> apart a an r i -> apart b bn r i ->
  convolution (terms m' a an) (terms m' b bn) k = convolution (terms m a an) (terms m b bn) k.
Proof. intros. apply convolution_same; intro; now apply terms_kept with r i. Qed.

Lemma convolution_by_rows m a an m' b bn k : 0 <= an ->
  convolution (terms m a an) (terms m' b bn) k = sum an (fun i => m (a + i) * terms m' b bn (k - i)).
Proof.
  intro. unfold convolution. set (f := fun i => terms m a an i * _).
  assert (Rows : sum an (fun i => m (a + i) * terms m' b bn (k - i)) = sum an f).
  { apply sum_same. intros. unfold f. now rewrite (terms_inside m). }
  rewrite Rows. destruct (Z.le_gt_cases an (k + 1)); [|destruct (Z.le_gt_cases 0 (k + 1))].
  - rewrite (sum_window (k + 1) 0 an), Z.sub_0_r; try easy. intros. unfold f. rewrite terms_outside; lia.
  - rewrite (sum_window an 0 (k + 1)), Z.sub_0_r; try easy; [lia|]. intros. unfold f. rewrite (terms_outside m'); lia.
  - rewrite !sum_zero; try lia. intros. unfold f. rewrite (terms_outside m'); lia.
Qed.

Lemma convolution_range B m a an b bn k : 0 < B -> is_length an -> vector B m a an -> vector B m b bn ->
  0 <= convolution (terms m a an) (terms m b bn) k <= LONGEST * ((B - 1) * B).
Proof.
  intros ? ? ? Bs. rewrite convolution_by_rows by easy.
  pose proof (product_range an LONGEST ((B - 1) * B) ((B - 1) * B) ltac:(lia) ltac:(nia)).
  enough (0 <= sum an (fun i => m (a + i) * terms m b bn (k - i)) <= an * ((B - 1) * B)) by lia.
  apply sum_range; [easy|]. intros. apply product_range; [cell|]. pose proof (terms_range B m b bn (k - i) ltac:(lia) Bs). lia.
Qed.
