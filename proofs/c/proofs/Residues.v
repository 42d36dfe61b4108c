(* core/arith/residues.inc over the portable lanes. The ranges on one lane are proved for the model. *)
From Quorem Require Import scripts.Lanes.
From Quorem Require Export c.proofs.Lanes c.specs.Residues.

Theorem qr_field_mul_ok : qr_field_mul_spec.
Proof.
  intros p a b ? ? ?. bound_product a (W32 - 1) b W32. pose proof (Z.mod_pos_bound (a * b) p). enter. now run.
Qed.

Lemma quotient_fits p w : 0 <= w < p -> 0 <= quotient_of p w < W32.
Proof. intro. apply quotient_range; lia. Qed.

Theorem qr_constant_of_ok : qr_constant_of_spec.
Proof.
  intros p w Range ?. pose proof (quotient_fits p w Range) as Fits. enter. run. unfold is_constant, quotient_of in *. tidy.
  change (2 ^ 32) with W32 in *. rewrite (Z.mul_comm w). unwrap. lia.
Qed.

Lemma size_of_prime p : is_prime p -> 4 * p < W32 < 5 * p.
Proof. apply prime_size. Qed.

Lemma modulus_parts ring p : is_modulus ring p ->
  4 * p < W32 < 5 * p /\ fits (modulus_p ring) /\ fits (modulus_two_p ring) /\ fits (modulus_p_inverse ring).
Proof. intros (?%size_of_prime & ? & ? & ?). splits; try lia; in_each_lane l; divisions. Qed.

Ltac open_modulus Ring :=
  let Prime := fresh "Prime" in destruct (modulus_parts _ _ Ring) as (? & ? & ? & ?); pose proof Ring as (Prime & ? & ? & ?).

Lemma narrow_fits bound x : below bound x -> bound <= W32 -> fits x.
Proof. intros ? ?. in_each_lane l. lia. Qed.

Lemma yields_below x bound (claim : bool -> Prop) : fits x -> fits bound -> (each l, lane x l < lane bound l) -> claim true ->
  yields (c_all_below x bound) claim.
Proof. intros ? ? Below ?. call all_below_ok as answer Answer. now rewrite (proj2 Answer Below). Qed.

(* An assertion of all_below, which leaves its claim about the lane l. *)
Ltac asserted l := apply yields_below; [assumption|assumption|in_each_lane l|go].

(* The same where the claim is a linear consequence of what is known of each lane. *)
Ltac asserted_by_facts := let l := fresh "l" in apply yields_below; [assumption|assumption|intros l ?; at_lane l; lia|go].

Theorem modulus_of_ok : modulus_of_spec.
Proof.
  intros p field (Prime & P & Inverse). pose proof (size_of_prime p Prime). pose proof (Z.mod_pos_bound (2 - p) W32 eq_refl).
  enter. rewrite P, Inverse. operate. now unfold is_modulus.
Qed.

Theorem constant_ok : constant_spec.
Proof.
  intros p c ?%size_of_prime [Range ?]. pose proof (quotient_fits _ _ Range). enter. operate. split; [|easy]. in_each_lane l. tidy. now values_at l.
Qed.

Theorem twiddle_ok : twiddle_spec.
Proof.
  intros p t m ?%size_of_prime Twiddle. assert (vector W32 m t 8 /\ vector W32 m (t + 8) 8) as [? ?].
  { split; intros a ?; [replace a with (t + (a - t)) by ring; destruct (Twiddle (a - t)); lia|].
    replace a with (t + 8 + (a - t - 8)) by ring. destruct (Twiddle (a - t - 8)) as [Range ->]; [lia|now apply quotient_fits]. }
  enter. operate. split; [|easy]. unfold is_twiddle, is_multiplier in *. tidy. now in_each_lane l.
Qed.

Theorem reduce_ok : reduce_spec.
Proof. intros x bound ? ?. unfold computes. enter. operate. split; [easy|]. now in_each_lane l. Qed.

#[export] Hint Extern 0 (yields (c_reduce _ _) _) => apply reduce_ok; assumption : lanes.

Theorem times_ok : times_spec.
Proof.
  intros p ring x w Ring ? Ready. open_modulus Ring. unfold is_multiplier in Ready.
  assert (fits (multiplier_value w) /\ fits (multiplier_quotient w)) as [? ?].
  { split; intros l Range; destruct (Ready l Range) as [Value ?]; pose proof (quotient_fits _ _ Value); lia. }
  unfold computes. enter. operate. asserted l; [lia|].
  lazymatch goal with |- yields (c_all_below ?product _) _ => assert (Product : each l, lane product l = times p (lane x l) (factor w l)) end.
  { in_each_lane l. now rewrite (proj2 Ready), <- Zminus_mod. }
  asserted l; [now apply times_range|easy].
Qed.

#[export] Hint Extern 0 (yields (c_times _ _ _) _) => eapply times_ok; eassumption : lanes.

Theorem shift_down_ok : shift_down_spec.
Proof.
  intros p ring high low Ring High ?. open_modulus Ring. pose proof (narrow_fits _ _ High ltac:(lia)). unfold computes. enter.
  operate. asserted l; [unwrap; lia|]. operate. split; [easy|]. in_each_lane l. now rewrite Zminus_mod_idemp_l, Zmult_mod_idemp_r.
Qed.

Theorem split_ok : split_spec.
Proof.
  intros p ring x y wy Ring X Wy. open_modulus Ring. pose proof (narrow_fits _ _ X ltac:(lia)). pose proof (narrow_fits _ _ Wy ltac:(lia)).
  enter. operate. asserted l; [now apply reduce_twice|]. asserted l; [lia|]. operate. in_each_lane l. now rewrite Zminus_mod_idemp_l.
Qed.

Theorem join_ok : join_spec.
Proof.
  intros p ring x y Ring X Y. open_modulus Ring. pose proof (narrow_fits _ _ X ltac:(lia)). pose proof (narrow_fits _ _ Y ltac:(lia)).
  enter. operate. do 2 (asserted l; [lia|]). operate. in_each_lane l. now rewrite Zminus_mod_idemp_l.
Qed.

(* ---- A leaf ---- *)

Ltac skip_written := unwrap; eapply yields_weaken; [apply yields_all_written; [easy|]|cbv beta; intros _ _].

(* Reads a whole `lanes` from memory. *)
Ltac read_lanes bound :=
  lazymatch goal with |- yields (all_written ?m ?a _) _ =>
    skip_written; [intros; cell|];
    let Range := fresh "Range" in
    assert (Range : below bound (lanes_in m a)) by (intros ? ?; cbn [lanes_in lane]; cell);
    pose proof (narrow_fits _ _ Range ltac:(lia));
    assert (each l, lane (lanes_in m a) l = m (a + l)) by reflexivity;
    let x := fresh "loaded" in generalize dependent (lanes_in m a); intro x; intros; run
  end.

Lemma sum_congruent p n f g : 0 <= n -> (forall i, 0 <= i < n -> (p | f i - g i)) -> (p | sum n f - sum n g).
Proof.
  intro. pattern n. apply upward; [now exists 0| |easy]. intros k ? IH Each. rewrite !sum_next by easy.
  destruct IH as [x ?], (Each k) as [y ?]; try (intros; try apply Each; lia). exists (x + y). lia.
Qed.

Theorem multiply_leaf_ok : multiply_leaf_spec.
Proof.
  intros p ring a b z n m Ring Ready ? ? ? ?. open_modulus Ring. enter. run.
  pose (term := fun j l => if j <? n then factor z l * m (a + 8 * j + l) else m (a + 8 * (j - n) + l)).
  pose (good := fun x j => each l, 0 <= lane x l < 2 * p /\ (p | lane x l - term j l)).
  join (fun s : (Z -> lanes) * Z => forall j, 0 <= j < 2 * n -> good (fst s j) j).
  { turn (fun '(wrapped, i) => 0 <= i <= n /\ forall j, 0 <= j < i \/ n <= j < n + i -> good (wrapped j) j)
         (fun s : (Z -> lanes) * Z => n - snd s); [finish|].
    intros [wrapped i] [? Done]. branch; [|run; intros; apply Done; lia].
    run. read_lanes constr:(4 * p). call reduce_ok as u [? ?]. run. read_lanes constr:(4 * p). call (times_ok p) as v [? ?]. run. unwrap.
    rewrite update_elsewhere, update_here by lia. asserted l; [apply reduce_twice; easy || cell|]. read_lanes p. asserted l; [cell|].
    finish. intros j ?. unfold update, is_multiplier in *. cases; [..|apply Done; lia]; subst j; unfold good, term; in_each_lane l; cases; try lia.
    - rewrite (Z.mul_comm (factor z l)). apply times_range; easy || cell.
    - rewrite Z.add_simpl_l. apply reduce_twice; easy || cell. }
  intros [wrapped ?] Wrapped. run.
  assert (Fit : forall j, 0 <= j < 2 * n -> fits (wrapped j)) by (intros j Range l L; destruct (Wrapped j Range l L); lia).
  pose (product := fun k l i => lane (wrapped (n + k - i)) l * m (b + 8 * i + l)).
  assert (Small : forall k i, 0 <= k < n -> 0 <= i <= n -> each l, 0 <= sum i (product k l) <= i * (2147483648 * p - 1)).
  { intros k i ? ? l L. apply sum_range; [easy|]. intros j ?. destruct (Wrapped (n + k - j) ltac:(lia) l L) as [? _].
    assert (0 <= m (b + 8 * j + l) < p) by cell. unfold product. bound_product (lane (wrapped (n + k - j)) l) 2147483648 (m (b + 8 * j + l)) (p - 1). lia. }
  turn (fun '(k, m') => 0 <= k <= n /\ written (2 * p) m m' a (8 * k) /\
          forall j, 0 <= j < k -> each l, (p | W32 * m' (a + 8 * j + l) - sum n (product j l))) (fun s : Z * memory => n - fst s); [finish|].
  intros [k m1] (? & [? Same] & Done). branch.
  2: { run. replace k with n in * by lia. finish. intros j J l L. destruct (Done j J l L) as [x ?]. set (exact := fun i => _ * _).
    destruct (sum_congruent p n (product j l) exact) as [y ?]; [lia| |exists (x + y); lia].
    intros i ?. unfold product, exact. rewrite <- Z.mul_sub_distr_r. apply Z.divide_mul_l.
    generalize (proj2 (Wrapped (n + j - i) ltac:(lia) l L)). unfold term. replace (n + j - i - n) with (j - i) by ring. cases; easy || lia. }
  assert (Large : forall i, 0 <= i <= n -> each l, 0 <= sum i (product k l) < 4 * p * W32).
  { intros i I l L. pose proof (Small k i ltac:(lia) I l L). bound_product i 8 (2147483648 * p - 1) (2147483648 * p - 1). lia. }
  clear Small. run. pose proof (Fit (n + k) ltac:(lia)). read_lanes p. call mul_wide_ok as first [? ?]. run.
  turn (fun '(total, i) => 1 <= i <= n /\ wide_fits total /\ each l, wide total l = sum i (product k l)) (fun s : wide_lanes * Z => n - snd s).
  { finish. in_each_lane l. rewrite sum_one. unfold product. now rewrite Z.sub_0_r, Same by lia. }
  intros [total i] (? & ? & ?). branch.
  - run. pose proof (Fit (n + k - i) ltac:(lia)). read_lanes p. operate. finish. pose proof (Large (i + 1) ltac:(lia)) as Next. in_each_lane l.
    rewrite sum_next, Same in * by lia. apply Z.mod_small. fold (product k l i). lia.
  - replace i with n in * by lia. specialize (Large n ltac:(lia)). run. call high_half_ok as upper [? ?]. run. call reduce_ok as high [? ?].
    assert (High : each l, 0 <= lane high l < 2 * p /\ (p | lane high l - sum n (product k l) / W32)).
    { in_each_lane l. apply reduce_twice; [easy|divisions]. }
    run. asserted_by_facts. call low_half_ok as low [? ?]. run.
    call (shift_down_ok p) as shifted [? ?]; [intros l ?; at_lane l; lia|]. run. call reduce_ok as result [? ?]. run.
    call yields_store_array as m2 [Stored Now]. run.
    assert (Result : each l, 0 <= lane result l < 2 * p /\ (p | W32 * lane result l - sum n (product k l))).
    { intros l ?. at_lane l. destruct High as [? [x High]].
      destruct (shift_down_range p Prime (lane high l) (lane low l)) as [? [y Shifted]]; [lia..|].
      destruct (reduce_twice p Prime (lane shifted l)) as [? [w Reduced]]; [lia|].
      replace (lane result l) with (reduce (lane shifted l) (2 * p)) by congruence. split; [easy|]. exists (W32 * (x + w) + y).
      pose proof (Z.div_mod (sum n (product k l)) W32). replace (lane low l) with (sum n (product k l) mod W32) in Shifted at 2 by congruence. lia. }
    finish.
    + intros c ?. destruct (Z.lt_ge_cases c (a + 8 * k)); [cell|]. replace c with (a + 8 * k + (c - a - 8 * k)) by ring. rewrite Now by lia. apply Result. lia.
    + intros j ? l ?. destruct (Z.eq_dec j k) as [->|]; [rewrite Now by easy; now apply Result|rewrite Stored by lia; apply Done; lia].
Qed.

(* ---- Garner's digits ---- *)

Lemma prime_facts i : 0 <= i < 6 -> is_prime (prime i) /\ 0 < product_of_first i /\ product_of_first (i + 1) = product_of_first i * prime i.
Proof.
  intro. assert (i = 0 \/ i = 1 \/ i = 2 \/ i = 3 \/ i = 4 \/ i = 5) as Cases by lia.
  decompose [or] Cases; subst; (split; [cbv; auto 7|easy]).
Qed.

Lemma fully_reduced p x y : is_prime p -> 0 <= x < 2 * p -> (p | x - y) -> reduce x p = y mod p.
Proof.
  intros ?%size_of_prime ? [k ?]. destruct (reduce_cases x p) as [[? ->]|[? ->]]; try lia;
    [apply Z.mod_unique with (- k)|apply Z.mod_unique with (1 - k)]; lia.
Qed.

Lemma digit_taken p j X x w : is_prime p -> 0 <= j < 6 -> 0 <= w < p -> (p | prime j * w - 1) ->
  0 <= x < 2 * p -> (p | x - X / product_of_first j) ->
  let x' := garner_step p x (mixed_digit X j) w in 0 <= x' < 2 * p /\ (p | x' - X / product_of_first (j + 1)).
Proof.
  intros Prime (Earlier & ? & ->)%prime_facts ? [a Inverse] ? [b Before]. pose proof (size_of_prime _ Earlier). unfold mixed_digit.
  rewrite <- Z.div_div by lia. revert Before. generalize (X / product_of_first j). intros Y Before.
  destruct (garner_range p Prime x (prime j) (Y mod prime j) w) as (_ & ? & [c After]); try easy; [apply Z.mod_pos_bound; lia|].
  split; [easy|]. exists (c + b * w + a * (Y / prime j)). revert After. generalize (garner_step p x (Y mod prime j) w). intro.
  rewrite Z.mod_eq by lia. apply (f_equal (Z.mul w)) in Before. apply (f_equal (Z.mul (Y / prime j))) in Inverse. clear - Before Inverse. lia.
Qed.

Theorem recombine_ok : recombine_spec.
Proof.
  intros X fields primes parts residues stride count m padded rows ? ? ? Room Given. enter. rewrite (Z.mod_small (count + 8)), (Z.mod_small (count + 8 - 1)) by lia. run.
  replace (count + 8 - 1) with (count + 7) by ring. subst padded. remember ((count + 7) / 8) as vectors eqn:E.
  assert (Vectors : count <= 8 * vectors < count + 8) by (clear - E; divisions). assert (primes <= 2 * rows <= primes + 1) by (subst rows; clear; divisions). clear E. clearbody rows.
  pose (good := fun x i c => fits x /\ each l, 8 * c + l < count -> lane x l = mixed_digit (X (8 * c + l)) i).
  pose (done := fun (v : Z -> Z -> lanes) i c => forall i' c', 0 <= i' -> 0 <= c' < vectors -> i' < i \/ i' = i /\ c' < c -> good (v i' c') i' c').
  join (fun s : (Z -> Z -> lanes) * Z => done (fst s) primes 0).
  { turn (fun '(v, i) => 0 <= i <= primes /\ done v i 0) (fun s : (Z -> Z -> lanes) * Z => primes - snd s); [unfold done; finish|].
    intros [v i] [? Done]. branch; [|run; now replace primes with i by lia].
    destruct (Given i ltac:(lia)) as ((? & Written & Field & Inverses) & Padded & Residues). clear Given. bound_product i 6 stride stride.
    run. skip_written; [easy|]. run. call (modulus_of_ok (prime i)) as ring Ring. open_modulus Ring. run.
    turn (fun '(v, c) => 0 <= c <= vectors /\ done v i c) (fun s : (Z -> Z -> lanes) * Z => vectors - snd s); [finish|].
    clear dependent v. intros [v c] [? Done]. branch; [|run; finish; intros ? ? ? ? ?; apply Done; lia].
    run. rewrite (Z.mul_comm c 8). call load_ok as x0 [? Loaded].
    pose (partial := fun x j => fits x /\ each l, 8 * c + l < count ->
            0 <= lane x l < 2 * prime i /\ (prime i | lane x l - X (8 * c + l) / product_of_first j)).
    assert (Start : partial x0 0).
    { split; [easy|]. intros l ? ?. rewrite Loaded, <- Z.add_assoc, Z.div_1_r by easy. destruct (Residues (8 * c + l)); [lia|]. split; [cell|easy]. }
    assert (Last : c < vectors) by easy. assert (Full : c <> count / 8 -> 8 * c + 8 <= count) by (clear - Last Vectors; divisions). clear Loaded Residues Padded.
    apply yields_bind. join (eq true); [pose proof (proj2 Start); go; [easy|now asserted_by_facts]|]. intros ? <-. go.
    turn (fun '(x, j) => 0 <= j <= i /\ partial x j) (fun s : lanes * Z => i - snd s); [finish|]. clear dependent x0.
    intros [x j] (? & ? & Partial). branch.
    - destruct (Done j c) as [? Digit]; [lia..|]. destruct (Inverses j ltac:(lia)) as [Constant Inverse].
      cbn [qr_field_in qr_field_prime_inverses] in Constant, Inverse. operate. skip_written; [intros; apply Written; lia|]. run.
      call (constant_ok (prime i)) as w [? ?]. operate. finish. split; [easy|]. intros l ? Inside. values_at l.
      rewrite Digit, Zminus_mod_idemp_l by easy. destruct (Partial Inside). apply digit_taken; try easy; [lia|apply Constant].
    - replace j with i in * by lia. run. call reduce_ok as digit [? ?].
      assert (Digit : good digit i c).
      { split; [easy|]. intros l ? Inside. values_at l. destruct (Partial Inside). now apply fully_reduced. }
      assert (each l, 8 * c + l < count -> lane digit l < prime i).
      { intros l L Inside. rewrite (proj2 Digit l L Inside). apply Z.mod_pos_bound. lia. }
      go; [|rewrite !update_here; asserted_by_facts]; finish.
      all: intros i' c' ? ? ?; unfold update; cases; subst; try easy; apply Done; lia. }
  intros [v ?] Done. clear Given. run.
  pose (pair := fun k c => mixed_digit (X c) (2 * k) + prime (2 * k) * (if 2 * k + 1 <? primes then mixed_digit (X c) (2 * k + 1) else 0)).
  pose (stored := fun m' k c => same_outside m m' parts (256 * k + c) /\
          forall k' c', 0 <= k' -> 0 <= c' < count -> 256 * k' + c' < 256 * k + c -> m' (parts + 256 * k' + c') = pair k' c').
  turn (fun '(i, m') => exists k, i = 2 * k /\ 0 <= k <= rows /\ stored m' k 0) (fun s : Z * memory => 8 - fst s).
  { exists 0. unfold stored. finish. }
  intros [? m1] (k & -> & ? & Stored). branch.
  2: { run. destruct Stored as [? Stored]. split; [side|]. intros. apply Stored; lia. }
  run. turn (fun '(c, m') => 0 <= c <= vectors /\ stored m' k (8 * c)) (fun s : Z * memory => vectors - fst s); [finish|].
  clear dependent m1. intros [c m1] (? & ? & Stored). branch.
  2: { run. split; [|lia]. exists (k + 1). unfold stored. finish. intros. apply Stored; lia. }
  replace (2 * k / 2) with k by (clear; divisions). destruct (Done (2 * k) c) as [? Low]; [lia..|].
  destruct (prime_facts (2 * k)) as [?%size_of_prime _]; [lia|]. run.
  join (fun high => fits high /\ each l, 8 * c + l < count ->
          lane high l = if 2 * k + 1 <? primes then mixed_digit (X (8 * c + l)) (2 * k + 1) else 0).
  { go; [apply Done; lia|]. operate. auto. }
  intros high [? High]. run. rewrite (Z.mul_comm c 8). call store_pairs_ok as m2 [Same Now]. run. unfold stored. finish.
  intros k' c' ? ? ?. destruct (Z.lt_ge_cases (256 * k' + c') (256 * k + 8 * c)); [rewrite Same by lia; now apply Stored|].
  replace k' with k by lia. replace c' with (8 * c + (c' - 8 * c)) by ring. now rewrite Z.add_assoc, Now, Low, High by lia.
Qed.

(* ---- A row of roots ---- *)

Lemma reduced_product p x w : is_prime p -> 0 <= x < W32 -> 0 <= w < p -> reduce (times p x w) p = (x * w) mod p.
Proof. intros Prime X Range. destruct (times_range p Prime x w X Range). now apply fully_reduced. Qed.

Theorem fill_row_ok : fill_row_spec.
Proof.
  intros p w field roots e m row unity Field Shift Two ? Room First Rule.
  assert (Powers : forall i, 0 <= i <= e -> 0 < 2 ^ i <= 2 ^ e).
  { intros. split; [apply power_positive|apply Z.pow_le_mono_r]; lia. }
  pose proof (Powers e ltac:(lia)). pose proof (Z.pow_le_mono_r 2 e 19 eq_refl ltac:(lia)).
  enter. rewrite !Z.mul_1_l. run. call (modulus_of_ok p) as ring Ring. open_modulus Ring. rewrite ?(Z.mod_small (2 ^ e)) by lia.
  subst row. run. remember (_ + 16 * 2 ^ e) as row eqn:E in *. clear E.
  pose (rooted := fun m' n => same_outside m m' row (16 * 2 ^ e) /\ room m' row (16 * 2 ^ e) /\
          forall j, 0 <= j < n -> each l, 0 <= w j l < p /\ m' (row + 16 * j + l) = w j l).
  assert (Loads : forall m' n j, rooted m' n -> 0 <= j < n -> computes (c_load (row + 16 * j) m') (w j)).
  { intros m' n j (_ & _ & Values) J. specialize (Values j J). unfold computes. call load_ok as x [? ?].
    - intros a ?. replace a with (row + 16 * j + (a - row - 16 * j)) by ring. destruct (Values (a - row - 16 * j)); lia.
    - split; [easy|]. now in_each_lane l. }
  assert (Stores : forall m1 m2 n a f, rooted m1 n -> filled m1 m2 a 8 f -> (each l, 0 <= f l) ->
            row <= a /\ a + 8 <= row + 16 * 2 ^ e -> (forall j, 0 <= j < n -> apart a 8 (row + 16 * j) 8) -> rooted m2 n).
  { intros m1 m2 n a f (? & ? & Values) [Same Now] Sign ? Apart. unfold rooted. finish.
    - intros c ?. assert (0 <= c - a < 8 \/ c - a < 0 \/ 8 <= c - a) as [Inside|] by lia; [|cell].
      replace c with (a + (c - a)) by ring. rewrite Now by easy. specialize (Sign _ Inside). lia.
    - intros j J l ?. specialize (Apart j J). rewrite Same by lia. now apply Values. }
  join (fun s : Z * memory => rooted (snd s) (2 ^ e)).
  { turn (fun '(i, m') => 0 <= i <= e /\ rooted m' (2 ^ i)) (fun s : Z * memory => e - fst s).
    { unfold rooted. finish. intros j ?. replace j with 0 by lia. now rewrite Z.add_0_r. }
    intros [i m1] [? Rooted]. branch; [|run; now replace e with i by lia].
    pose proof (Powers i ltac:(lia)). pose proof (Powers (i + 1) ltac:(lia)) as Double. rewrite power_next in Double by lia.
    destruct (Rule i ltac:(lia)) as [Unity Next]. rewrite Z.mul_1_l, (Z.mod_small (2 ^ i)) by lia. run.
    turn (fun '(j, m') => 0 <= j <= 2 ^ i /\ rooted m' (2 ^ i + j)) (fun s : Z * memory => 2 ^ i - fst s); [rewrite Z.add_0_r; finish|].
    clear dependent m1. intros [j m1] [? Rooted]. branch.
    2: { run. rewrite power_next by lia. replace (2 * 2 ^ i) with (2 ^ i + j) by lia. finish. }
    run. call (Loads m1 (2 ^ i + j)) as x [? ?]. run. call (constant_ok p) as u [? ?]. run. call (times_ok p) as product [? ?]. run.
    call reduce_ok as root [? ?]. run. pose proof Rooted as (_ & ? & Values). call store_ok as m2 Filled. run. finish.
    assert (Root : each l, lane root l = w (2 ^ i + j) l /\ 0 <= w (2 ^ i + j) l < p).
    { specialize (Next j ltac:(lia)). specialize (Values j ltac:(lia)). in_each_lane l. rewrite Next.
      split; [apply reduced_product; [easy|lia|apply Unity]|apply Z.mod_pos_bound; lia]. }
    destruct (Stores _ _ _ _ _ Rooted Filled) as (? & ? & Kept); [intros l ?; at_lane l; lia|lia|intros; lia|]. split; [easy|split; [easy|]].
    intros j' ? l L. destruct (Z.eq_dec j' (2 ^ i + j)) as [->|]; [|apply Kept; lia]. rewrite (proj2 Filled) by easy. now destruct (Root l L). }
  intros [? m1] Rooted. clear Rule First. run.
  turn (fun '(j, m') => 0 <= j <= 2 ^ e /\ rooted m' (2 ^ e) /\
          forall j', 0 <= j' < j -> each l, m' (row + 16 * j' + 8 + l) = quotient_of p (w j' l)) (fun s : Z * memory => 2 ^ e - fst s); [finish|].
  clear dependent m1. intros [j m1] (? & Rooted & Done). pose proof Rooted as (? & ? & Values). go.
  2: { split; [easy|]. intros j' J. specialize (Values j' J). specialize (Done j' ltac:(lia)).
       split; intros l ?; at_lane l; destruct Values as [? ->]; easy. }
  specialize (Values j ltac:(lia)). call (Loads m1 (2 ^ e)) as x [? ?]. run. call (constant_ok p) as u [? ?]. run.
  call (times_ok p) as product [? ?]. run. call reduce_ok as shifted [? ?].
  assert (Shifted : each l, lane shifted l = (W32 * w j l) mod p).
  { in_each_lane l. rewrite reduced_product, Two, Zmult_mod_idemp_r by (easy || lia || apply Shift). f_equal. ring. }
  run. asserted l; [apply Z.mod_pos_bound; lia|]. operate. call store_ok as m2 Filled. run. finish.
  - apply (Stores _ _ _ _ _ Rooted Filled); [intros l ?; at_lane l; lia|lia|intros; lia].
  - destruct Filled as [Same Now]. intros j' ? l ?. destruct (Z.eq_dec j' j) as [->|]; [|rewrite Same by lia; apply Done; lia].
    rewrite Now by easy. values_at l. rewrite <- Zmult_mod. now apply quotient_by_wrapping.
Qed.
