(* Powers, floors, digit counts and truncation. *)
From Coq Require Export Lia Lqa Qpower.
From Quorem Require Export models.Radix.

Lemma Qle_bool_spec x y : BoolSpec (x <= y) (y < x) (x <=? y).
Proof.
  destruct (x <=? y) eqn:E; constructor; [now apply Qle_bool_iff|].
  apply Qnot_le_lt. rewrite <- Qle_bool_iff. congruence.
Qed.

Lemma mul_le a b c d : 0 <= a <= b -> 0 <= c <= d -> 0 <= a * c <= b * d.
Proof. nra. Qed.

Lemma inject_Z_minus (a b : Z) : inject_Z (a - b) == a - b.
Proof. unfold Z.sub. now rewrite inject_Z_plus, inject_Z_opp. Qed.

(* Distributes inject_Z over the ring operations. *)
Ltac push_Z :=
  repeat (rewrite inject_Z_minus || rewrite inject_Z_plus || rewrite inject_Z_mult);
  change (inject_Z 0) with 0; change (inject_Z 1) with 1; change (inject_Z 2) with 2.

(* Turns a comparison of integers into one of rationals. *)
Ltac to_Q := first [rewrite Zle_Qle | rewrite Zlt_Qlt]; push_Z.
Ltac in_Q H := first [rewrite Zle_Qle in H | rewrite Zlt_Qlt in H]; revert H; push_Z; intro H.

Lemma floor_spec x : floor x <= x < floor x + 1.
Proof. split; [apply Qfloor_le|]. generalize (Qlt_floor x). now push_Z. Qed.

Lemma floor_greatest (n : Z) x : n <= x -> (n <= floor x)%Z.
Proof. intro H. apply Qfloor_resp_le in H. now rewrite Qfloor_Z in H. Qed.

Lemma floor_below (n : Z) x : x < n -> (floor x < n)%Z.
Proof. intro. to_Q. pose proof (floor_spec x). lra. Qed.

Section Base.
  Variable B : Z.
  Hypothesis base : (2 <= B)%Z.

  Lemma base_Q : 2 <= B.
  Proof. change 2 with (inject_Z 2). now rewrite <- Zle_Qle. Qed.

  Lemma power_pos e : 0 < B ^ e.
  Proof. apply Qpower_0_lt. pose proof base_Q. lra. Qed.

  Lemma power_split e a b : (e = a + b)%Z -> B ^ e == B ^ a * B ^ b.
  Proof. intros ->. apply Qpower_plus. pose proof base_Q. lra. Qed.

  Lemma power_succ e a : (e = a + 1)%Z -> B ^ e == B * B ^ a.
  Proof. intro. rewrite (power_split e 1 a) by lia. reflexivity. Qed.

  Lemma power_cancel a b : (a + b = 0)%Z -> B ^ a * B ^ b == 1.
  Proof. intro. now rewrite <- (power_split 0) by lia. Qed.

  Lemma power_le a b : (a <= b)%Z -> B ^ a <= B ^ b.
  Proof. intro. apply Qpower_le_compat_l; [easy|]. pose proof base_Q. lra. Qed.

  Lemma power_lt_inv a b : B ^ a < B ^ b -> (a < b)%Z.
  Proof. intro. destruct (Z.le_gt_cases b a) as [L%power_le|]; [lra|easy]. Qed.

  Lemma power_double a b : (a < b)%Z -> 2 * B ^ a <= B ^ b.
  Proof.
    intro. rewrite (power_succ b (b - 1)) by lia.
    pose proof (power_le a (b - 1) ltac:(lia)). pose proof (power_pos a). pose proof base_Q. nra.
  Qed.

  Lemma power_quarter e : (e <= -2)%Z -> 0 < B ^ e <= 1 # 4.
  Proof.
    intro. pose proof (power_pos e). pose proof (power_double e (-1) ltac:(lia)).
    pose proof (power_double (-1) 0 ltac:(lia)) as Half. change (B ^ 0) with 1 in Half. lra.
  Qed.

  Lemma count_powers_spec n fuel : forall e, (0 <= e -> n < B ^ (e + Z.of_nat fuel) ->
    let d := e + count_powers fuel B n (B ^ e) in
    e <= d /\ n < B ^ d /\ (e < d -> B ^ (d - 1) <= n))%Z.
  Proof.
    induction fuel as [|fuel IH]; intros e He Hn; cbn [count_powers]; [cbn in *; lia|].
    destruct (Z.leb_spec (B ^ e) n); cbv zeta; [|rewrite Z.add_0_r; lia].
    rewrite <- Z.pow_succ_r, Z.add_assoc by easy. unfold Z.succ.
    destruct (IH (e + 1)%Z) as (Low & Above & Below); [lia| |].
    { now replace (e + 1 + Z.of_nat fuel)%Z with (e + Z.of_nat (S fuel))%Z by lia. }
    set (d := (e + 1 + _)%Z) in *. repeat split; [lia|easy|intros _].
    destruct (Z.eq_dec (d - 1) e) as [->|]; lia.
  Qed.

  Lemma below_power_log2 n : (0 <= n -> n < B ^ Z.of_nat (S (Z.to_nat (Z.log2 n))))%Z.
  Proof.
    intro. rewrite Nat2Z.inj_succ, Z2Nat.id by apply Z.log2_nonneg.
    destruct (Z.eq_dec n 0) as [->|]; [cbn; lia|].
    apply Z.lt_le_trans with (2 ^ Z.succ (Z.log2 n))%Z; [apply Z.log2_spec; lia|].
    apply Z.pow_le_mono_l. lia.
  Qed.

  Lemma digits_above n : (0 <= n -> 0 <= digits B n /\ n < B ^ digits B n)%Z.
  Proof.
    intro H. destruct (count_powers_spec n _ 0%Z ltac:(lia) (below_power_log2 n H)) as (?&?&_).
    now split.
  Qed.

  Lemma digits_spec n : (0 < n -> 0 < digits B n /\ B ^ (digits B n - 1) <= n < B ^ digits B n)%Z.
  Proof.
    intro. destruct (count_powers_spec n _ 0%Z ltac:(lia) (below_power_log2 n ltac:(lia)))
      as (Low & Above & Below).
    change (0 + _)%Z with (digits B n) in *.
    destruct (Z.eq_dec (digits B n) 0) as [E|]; [rewrite E in Above|]; lia.
  Qed.

  Lemma digits_unique n d : (0 < d -> B ^ (d - 1) <= n < B ^ d -> digits B n = d)%Z.
  Proof.
    intros Hd Hn. pose proof (Z.pow_pos_nonneg B (d - 1)). destruct (digits_spec n); [lia|].
    enough (d - 1 < digits B n /\ digits B n - 1 < d)%Z by lia.
    split; apply (Z.pow_lt_mono_r_iff B); lia.
  Qed.

  Lemma digits_Q n : (0 < n)%Z -> B ^ (digits B n - 1) <= n < B ^ digits B n.
  Proof.
    intros (?&?&?)%digits_spec. rewrite <- !Zpower_Qpower by lia.
    now rewrite <- Zle_Qle, <- Zlt_Qlt.
  Qed.

  Lemma magnitude_spec x : 0 < x -> B ^ (magnitude B x - 1) <= x < B ^ magnitude B x.
  Proof.
    intro Hx. unfold magnitude.
    pose proof (digits_Q (Qnum x) ltac:(unfold Qlt in Hx; cbn in Hx; lia)) as Hn.
    pose proof (digits_Q (Zpos (Qden x)) eq_refl) as Hd.
    assert (E : x * Zpos (Qden x) == Qnum x) by (unfold Qeq; cbn; lia). rewrite <- E in Hn.
    set (n := digits B (Qnum x)) in *. set (d := digits B (Zpos (Qden x))) in *.
    pose proof (power_pos d). pose proof (power_pos (d - 1)).
    destruct (Qle_bool_spec (B ^ (n - d)) x); split; try easy.
    - now rewrite Z.add_simpl_r.
    - rewrite (power_split n (n - d + 1) (d - 1)) in Hn by lia. nra.
    - rewrite (power_split (n - 1) (n - d - 1) d) in Hn by lia. nra.
  Qed.

  Lemma magnitude_unique x e : B ^ (e - 1) <= x < B ^ e -> magnitude B x = e.
  Proof.
    intro. pose proof (power_pos (e - 1)). pose proof (magnitude_spec x ltac:(lra)).
    enough (e - 1 < magnitude B x /\ magnitude B x - 1 < e)%Z by lia.
    split; apply power_lt_inv; lra.
  Qed.

  Lemma magnitude_le x e : 0 < x < B ^ e -> (magnitude B x <= e)%Z.
  Proof.
    intro. pose proof (magnitude_spec x ltac:(lra)).
    enough (magnitude B x - 1 < e)%Z by lia. apply power_lt_inv. lra.
  Qed.

  Lemma chop_error p x : 0 <= x - chop B p x < B ^ (- p).
  Proof.
    unfold chop. pose proof (floor_spec (B ^ p * x)). pose proof (power_pos (- p)).
    assert (E : x == B ^ p * x * B ^ (- p)).
    { rewrite (Qmult_comm _ x), <- Qmult_assoc, power_cancel by lia. ring. }
    set (y := B ^ p * x) in *. clearbody y. nra.
  Qed.

  (* Chopping never passes a number that has no more places. *)
  Lemma chop_greatest p (k : Z) x : k * B ^ (- p) <= x -> k * B ^ (- p) <= chop B p x.
  Proof.
    intro H. apply Qmult_le_compat_r; [|apply Qlt_le_weak, power_pos].
    rewrite <- Zle_Qle. apply floor_greatest.
    apply (Qmult_le_l _ _ _ (power_pos p)) in H.
    rewrite (Qmult_comm k), Qmult_assoc, power_cancel in H by lia. lra.
  Qed.

  Lemma chop_above_power p e x : (- p <= e)%Z -> B ^ e <= x -> B ^ e <= chop B p x.
  Proof.
    intro. rewrite (power_split e (e + p) (- p)), <- Zpower_Qpower by lia. apply chop_greatest.
  Qed.

  Lemma truncate_error l x : 0 <= x - truncate B l x < B ^ (magnitude B x - l).
  Proof.
    replace (magnitude B x - l)%Z with (- (l - magnitude B x))%Z by lia. apply chop_error.
  Qed.

  Lemma truncate_relative_error l x : 0 < x -> x - truncate B l x <= x * B ^ (1 - l).
  Proof.
    intros H%magnitude_spec. pose proof (truncate_error l x) as E.
    rewrite (power_split _ (magnitude B x - 1) (1 - l)) in E by lia.
    pose proof (power_pos (1 - l)). nra.
  Qed.

  Lemma truncate_leading l x : (1 <= l)%Z -> 0 < x -> B ^ (magnitude B x - 1) <= truncate B l x.
  Proof. intros ? H%magnitude_spec. apply chop_above_power; [lia|easy]. Qed.

  Lemma count_places_le d fuel : forall n l,
    (0 <= l -> 0 <= n < d -> (d | n * B ^ l) -> count_places fuel B n d <= l)%Z.
  Proof.
    induction fuel as [|fuel IH]; intros n l Hl Hn Hd; cbn [count_places]; [easy|].
    destruct (Z.eqb_spec n 0); [easy|]. destruct (Z.eq_dec l 0) as [->|].
    { apply Z.divide_pos_le in Hd; lia. }
    enough (count_places fuel B ((B * n) mod d) d <= l - 1)%Z by lia.
    apply IH; [lia|apply Z.mod_pos_bound; lia|].
    apply Z.mod_divide in Hd; [|lia]. apply Z.mod_divide; [lia|].
    rewrite Z.mul_mod_idemp_l, <- Hd by lia. f_equal.
    replace l with (Z.succ (l - 1)) at 2 by lia. rewrite Z.pow_succ_r; lia.
  Qed.

  (* x has at most p places behind the point. *)
  Definition has_places (p : Z) (x : Q) : Prop := exists k : Z, x == k * B ^ (- p).

  Lemma has_more_places p q x : has_places p x -> (p <= q)%Z -> has_places q x.
  Proof.
    intros [k E] ?. exists (k * B ^ (q - p))%Z. push_Z.
    rewrite E, Zpower_Qpower, (power_split (- p) (q - p) (- q)) by lia. ring.
  Qed.

  Lemma chop_places p x : has_places p (chop B p x).
  Proof. now eexists. Qed.

  Lemma product_places p q x y : has_places p x -> has_places q y -> has_places (p + q) (x * y).
  Proof.
    intros [k E] [j F]. exists (k * j)%Z. push_Z.
    rewrite E, F, (power_split (- (p + q)) (- p) (- q)) by lia. ring.
  Qed.

  Lemma difference_places p x y : has_places p x -> has_places p y -> has_places p (x - y).
  Proof. intros [k E] [j F]. exists (k - j)%Z. push_Z. rewrite E, F. ring. Qed.

  Lemma has_places_chop p x : has_places p x <-> chop B p x == x.
  Proof.
    split; [intros [k E]|intro E; eexists; symmetry; exact E].
    pose proof (chop_error p x). pose proof (chop_greatest p k x). lra.
  Qed.

  Lemma significant_digits_le x l : (0 <= l)%Z -> 0 < x ->
    has_places (l - magnitude B x) x -> (significant_digits B x <= l)%Z.
  Proof.
    intros Hl Hx [k E]. unfold significant_digits. pose proof (magnitude_spec x Hx).
    set (e := magnitude B x) in *. clearbody e. set (y := B ^ (- e) * x).
    assert (Hy : 0 < y < 1).
    { pose proof (power_pos (- e)). rewrite <- (power_cancel (- e) e) by lia. unfold y. nra. }
    assert (Hk : y * (B ^ l)%Z == k).
    { unfold y. rewrite Zpower_Qpower, E, (power_split (- (l - e)) e (- l)) by lia.
      transitivity (k * (B ^ (- e) * B ^ e) * (B ^ (- l) * B ^ l)); [ring|].
      rewrite !power_cancel by lia. ring. }
    clearbody y. unfold Qlt in Hy. unfold Qeq in Hk. cbn in Hy, Hk.
    apply count_places_le; [easy|lia|exists k; lia].
  Qed.

  Lemma truncate_digits l x : (1 <= l)%Z -> 0 < x ->
    (significant_digits B (truncate B l x) <= l)%Z.
  Proof.
    intros Hl Hx. pose proof (truncate_leading l x Hl Hx). pose proof (truncate_error l x).
    pose proof (magnitude_spec x Hx). pose proof (power_pos (magnitude B x - 1)).
    apply significant_digits_le; [lia|lra|].
    rewrite (magnitude_unique (truncate B l x) (magnitude B x)) by lra. apply chop_places.
  Qed.

  Lemma normalized_range n : (0 < n)%Z -> B ^ (-1) <= normalized B n < 1.
  Proof.
    intros H%digits_Q. unfold normalized. set (d := digits B n) in *. pose proof (power_pos (- d)).
    rewrite (power_split (-1) (d - 1) (- d)), <- (power_cancel d (- d)) by lia. nra.
  Qed.
End Base.

Lemma abs_le x y : abs x <= y <-> - y <= x <= y.
Proof. apply Qabs_Qle_condition. Qed.

(* The same facts at B = 2, with 2 written as a rational. *)
Definition two_pos e : 0 < 2 ^ e := power_pos 2 (Z.le_refl 2) e.
Definition two_le a b : (a <= b)%Z -> 2 ^ a <= 2 ^ b := power_le 2 (Z.le_refl 2) a b.
Definition two_split e a b : (e = a + b)%Z -> 2 ^ e == 2 ^ a * 2 ^ b :=
  power_split 2 (Z.le_refl 2) e a b.
Definition two_succ e a : (e = a + 1)%Z -> 2 ^ e == 2 * 2 ^ a := power_succ 2 (Z.le_refl 2) e a.
Definition two_cancel a b : (a + b = 0)%Z -> 2 ^ a * 2 ^ b == 1 := power_cancel 2 (Z.le_refl 2) a b.
Definition two_integer e : (0 <= e)%Z -> (2 ^ e)%Z == 2 ^ e := Zpower_Qpower 2 e.
Definition two_chop p x : 0 <= x - chop 2 p x < 2 ^ (- p) := chop_error 2 (Z.le_refl 2) p x.
Definition two_normalized n : (0 < n)%Z -> 1 # 2 <= normalized 2 n < 1 :=
  normalized_range 2 (Z.le_refl 2) n.
Definition bits_spec := digits_spec 2 (Z.le_refl 2).

Lemma power_from n : (n <= 2 ^ Z.log2_up n)%Z.
Proof.
  destruct (Z.le_gt_cases n 1); [rewrite Z.log2_up_eqn0; lia|now apply Z.log2_up_spec].
Qed.
