(* The parts of core/radix.c, context.h, events.c and arith/workspace.c that long division uses. *)
From Quorem Require Export c.proofs.Digits c.specs.Radix.

(* ---- What is assumed ---- *)

#[export] Hint Extern 0 (c_qr_workspace_mark _ = _) => reflexivity : calls.

Lemma yields_take ws n m :
  yields (c_qr_take ws n m) (fun '(p, ws', m') =>
    p = next_free ws /\ p + n <= next_free ws' /\ room m' p n /\ same_outside m m' p n).
Proof. apply yields_some. cbn [next_free]. splits; try lia; intros a ?; unfold fill; cases; lia. Qed.

Lemma yields_release_nothing ws m :
  yields (c_qr_release ws (next_free ws) m) (fun '(ws', m') => ws' = ws /\ same_outside m m' (next_free ws) 0).
Proof. enter. go. split; [now destruct ws|]. intros a ?. unfold fill. cases; lia. Qed.

(* ---- The workspace and the context ---- *)

Theorem qr_enter_ok : qr_enter_spec.
Proof. intros cx stage step. enter. now run. Qed.

#[export] Hint Extern 0 (c_qr_enter _ _ _ = _) => apply qr_enter_ok : calls.

Ltac context_kept :=
  lazymatch goal with
  | |- same_but_stage _ _ => do 2 eexists; members; reflexivity
  | |- grown _ _ => do 3 eexists; members; split; [reflexivity|lia]
  | _ => idtac
  end.

Theorem qr_take_copy_ok : qr_take_copy_spec.
Proof.
  intros ws words n length m ? ? ? ?. enter. run. call yields_take as [[p ws'] m1] (? & ? & ? & ?).
  replace (if n <? length then n else length) with (Z.min n length) by (cases; lia). remember (Z.min n length) as kept. run.
  join (fun m2 => same_outside m1 m2 p kept /\ forall i, 0 <= i < kept -> m2 (p + i) = m (words + i)).
  { go; [finish|]. call yields_memcpy as [? m2] [? Copied]. run. finish. intros. rewrite Copied by easy. cell. }
  intros m2 [? Copied]. go.
  - call yields_memset as [? m3] [Same Zero]. run. finish. intros i ?. destruct (Z.lt_ge_cases i kept).
    + rewrite Same, Copied, terms_inside; lia.
    + replace (p + i) with (p + kept + (i - kept)) by ring. rewrite Zero, terms_outside; lia.
  - finish. intros. rewrite Copied, terms_inside; lia.
Qed.

Theorem qr_take_zeros_ok : qr_take_zeros_spec.
Proof.
  intros ws length m ?. enter. run. call qr_take_copy_ok as [[p ws'] m'] (? & ? & ? & Zero). run. finish.
  intros a ?. replace a with (p + (a - p)) by ring. rewrite Zero, terms_outside; lia.
Qed.

(* ---- Radix-point numbers ---- *)

Theorem qr_width_ok : qr_width_spec.
Proof. intros x ? ?. enter. now run. Qed.

#[export] Hint Extern 0 (c_qr_width _ = _) => apply qr_width_ok; members; lia : calls.

Theorem qr_radix_of_ok : qr_radix_of_spec.
Proof.
  intros B p n e m ? ? ? ?. enter. run. call qr_digits_length_ok as k (? & ? & Zero).
  rewrite (number_stripped B m p n k) by easy. clear Zero. unfold normal, units. go.
  { subst k. rewrite !number_none. finish. }
  turn (fun z => 0 <= z < k /\ forall i, 0 <= i < z -> m (p + i) = 0) (fun z => k - z); [finish|]. intros z [? Zero]. go.
  - assert (z <> k - 1) by (intros ->; lia). finish. intros i ?. destruct (Z.eq_dec i z) as [->|]; [easy|apply Zero; lia].
  - replace (p + z + (k - z - 1)) with (p + (k - 1)) by ring. finish.
    rewrite (number_split B m p k z), (number_zero B m p z), Z.add_simpl_l by (assumption || lia). ring.
Qed.

Lemma normal_kept B m m' r k x : normal B m x -> same_outside m m' r k -> lies_below x r \/ k <= 0 ->
  normal B m' x /\ forall low, units B m' low x = units B m low x.
Proof.
  intros (? & ? & ? & ? & Ends) Same ?. split.
  - unfold normal. finish. destruct Ends; [now left|right]. rewrite !Same by lia. easy.
  - intro. unfold units. f_equal. apply number_moved. intros. apply Same. lia.
Qed.

Lemma natural_kept B m m' r k x value : natural B m x value -> same_outside m m' r k -> lies_below x r \/ k <= 0 ->
  natural B m' x value.
Proof. intros (Normal & ? & ? & <-) Same Below. now destruct (normal_kept _ _ _ _ _ _ Normal Same Below). Qed.

(* The view of an integer's digits. *)
Lemma yields_natural B p n m : 2 <= B <= W -> is_length n -> vector B m p n ->
  yields (c_qr_radix_of p n 0 m) (fun x => natural B m x (number B m p n) /\ lies_below x (p + n)).
Proof.
  intros. call (qr_radix_of_ok B) as x (Normal & ? & ? & ? & ?). unfold natural. finish. destruct Normal as (_ & _ & _ & _ & [|]); lia.
Qed.

Theorem spread_ok : spread_spec.
Proof.
  intros B cx [d n e s] low length m ? (? & ? & ? & Digits & _) ? ? ? ?. enter. run.
  call qr_take_zeros_ok as [[p ws] m1] (? & ? & Zeros & ?). unfold units. go.
  - subst n. finish; context_kept. rewrite number_none. apply number_zero. intros. cell.
  - call yields_memcpy as [? m2] [Same Copied]. run. finish; context_kept.
    + intros a ?. assert (p + (e - low) <= a < p + (e - low) + n \/ a < p + (e - low) \/ p + (e - low) + n <= a) as [|] by lia; [|cell].
      replace a with (p + (e - low) + (a - p - (e - low))) by ring. rewrite Copied by lia. cell.
    + rewrite (number_stripped B m2 p length (e - low + n)), (number_split B m2 p _ (e - low)), (number_zero B m2 p), Z.add_simpl_l
        by (intros; cell).
      rewrite (number_moved B m m2 d) by (intros; rewrite Copied by easy; cell). ring.
Qed.

Theorem qr_integer_digits_ok : qr_integer_digits_spec.
Proof.
  intros B value [checked observer ws base modulus stage step] [d n e s] m ? (Normal & _ & ? & <-) ?.
  pose proof Normal as (? & ? & ? & ? & _). enter. go.
  2: subst e; unfold units; tidy; rewrite Z.add_0_l, Z.mul_1_r; now finish; context_kept.
  all: call (spread_ok B) as [[p cx'] m'] ((? & ? & ? & -> & ?) & ? & ? & [? ?] & ?); members; try lia; run; finish; context_kept.
Qed.

(* The lowest i digits of x, in units of B^low. *)
Section Part.
  Variables (B : Z) (m : memory) (low : Z) (x : qr_radix).
  Hypotheses (base : 2 <= B) (Normal : normal B m x) (Low : low <= exponent_of x).
  Definition part i := number B m (digits_of x) i * B ^ (exponent_of x - low).

  Lemma part_none : part 0 = 0.
  Proof. unfold part. now rewrite number_none. Qed.

  Lemma part_range i : 0 <= i <= length_of x -> 0 <= part i < B ^ (exponent_of x + i - low).
  Proof.
    intro. destruct Normal as (_ & _ & _ & ? & _). bound_number B m (digits_of x) i. unfold part.
    replace (_ + i - low) with (i + (exponent_of x - low)) by ring. rewrite Z.pow_add_r by lia.
    pose proof (power_positive B (exponent_of x - low) base ltac:(lia)). split; [apply Z.mul_nonneg_nonneg|apply Z.mul_lt_mono_pos_r]; lia.
  Qed.

  Lemma part_last i : 0 < i -> part i = part (i - 1) + m (digits_of x + (i - 1)) * B ^ (exponent_of x + (i - 1) - low).
  Proof.
    intro. unfold part. replace (_ + (i - 1) - low) with (i - 1 + (exponent_of x - low)) by ring.
    rewrite number_last, Z.pow_add_r by lia. ring.
  Qed.

  Lemma part_positive i : 0 < i <= length_of x -> 0 < part i.
  Proof.
    intro. destruct Normal as (_ & _ & _ & ? & [|(_ & ? & _)]); [lia|]. apply Z.mul_pos_pos; [|apply power_positive; lia].
    rewrite (number_split B m _ i 1), number_one, Z.pow_1_r by lia. bound_number B m (digits_of x + 1) (i - 1). nia.
  Qed.

  Lemma units_range : 0 <= units B m low x < B ^ (width_of x - low) /\
    (0 < length_of x -> B ^ (width_of x - 1 - low) <= units B m low x).
  Proof.
    pose proof Normal as (? & _ & _ & _ & Ends). split; [apply part_range; lia|]. intro. destruct Ends as [|(_ & _ & Leading)]; [lia|].
    change (units B m low x) with (part (length_of x)). rewrite part_last, <- Z.add_sub_assoc by easy.
    pose proof (part_range (length_of x - 1) ltac:(lia)) as Range. clear - Range Leading. nia.
  Qed.
End Part.

Lemma narrower_is_less B m low a b : comparable B m low a b -> 0 < length_of b -> width_of a < width_of b ->
  units B m low a < units B m low b.
Proof.
  intros (? & ? & ? & ? & ?) ? ?. pose proof (Z.pow_le_mono_r B (width_of a - low) (width_of b - 1 - low) ltac:(lia) ltac:(lia)).
  destruct (units_range B m low a), (units_range B m low b); easy || lia.
Qed.

Theorem compare_magnitudes_ok : compare_magnitudes_spec.
Proof.
  intros B low a b m Comparable. pose proof Comparable as ([Base ?] & A & Bs & ? & ?).
  pose proof A as (? & ? & ? & ? & _). pose proof Bs as (? & ? & ? & ? & _). enter. run.
  join (fun differ : bool => if differ then 0 < length_of a /\ 0 < length_of b /\ width_of a <> width_of b
                             else length_of a = 0 \/ length_of b = 0 \/ width_of a = width_of b).
  { go; cases; lia. }
  intros [] ?; run.
  { go; [enough (units B m low a < units B m low b) by lia|enough (units B m low b < units B m low a) by lia];
      apply narrower_is_less; easy || lia. }
  turn (fun '(i, j) => 0 <= i <= length_of a /\ 0 <= j <= length_of b /\ (i = 0 \/ j = 0 \/ exponent_of a + i = exponent_of b + j) /\
          units B m low a - units B m low b = part B m low a i - part B m low b j) (@fst Z Z).
  { now finish. }
  intros [i j] (? & ? & Level & ->). pose proof (part_positive B m low a Base A ltac:(easy) i).
  pose proof (part_positive B m low b Base Bs ltac:(easy) j).
  destruct (Z.eq_dec i 0) as [->|]; [|destruct (Z.eq_dec j 0) as [->|]]; rewrite ?part_none.
  { go. cases; run; subst; rewrite ?part_none; lia. }
  { go. cases; run; lia. }
  rewrite (part_last B m low a ltac:(easy) i), (part_last B m low b ltac:(easy) j) by lia.
  pose proof (part_range B m low a Base A ltac:(easy) (i - 1) ltac:(lia)) as Ra.
  pose proof (part_range B m low b Base Bs ltac:(easy) (j - 1) ltac:(lia)) as Rb.
  replace (exponent_of b + (j - 1)) with (exponent_of a + (i - 1)) in * by lia.
  pose proof (leading_decides _ (m (digits_of a + (i - 1))) (m (digits_of b + (j - 1))) _ _ Ra Rb).
  pose proof (leading_decides _ (m (digits_of b + (j - 1))) (m (digits_of a + (i - 1))) _ _ Rb Ra).
  destruct (Z.eq_dec (m (digits_of a + (i - 1))) (m (digits_of b + (j - 1)))) as [Equal|]; go; splits; try (rewrite Equal; ring); lia.
Qed.

Theorem qr_compare_ok : qr_compare_spec.
Proof.
  intros B low a b m Comparable. pose proof Comparable as ([Base _] & A & Bs & ? & ?).
  assert (Sign : forall x, normal B m x -> low <= exponent_of x ->
    0 <= units B m low x /\ (qr_radix_negative x = true -> 0 < units B m low x)).
  { intros x Normal ?. split; [now apply units_range|]. intro. apply part_positive; try easy.
    destruct Normal as (_ & _ & _ & _ & [(_ & _ & ?)|]); [congruence|lia]. }
  destruct (Sign a) as [? Sa], (Sign b) as [? Sb]; try easy. clear Sign. enter. unfold signed_units.
  destruct (qr_radix_negative a), (qr_radix_negative b); cbn [Z.b2z]; try specialize (Sa eq_refl); try specialize (Sb eq_refl);
    go; try (call (compare_magnitudes_ok B low); go); lia.
Qed.

Theorem qr_check_numbers_ok : qr_check_numbers_spec.
Proof.
  intros B low cx bound a b m ?. unfold c_qr_check_numbers. rewrite (qr_compare_ok B low) by easy.
  cbv [c_number_value c_check bind check]. destruct bound; cbn [related];
    match goal with |- _ = if ?c then _ else _ => split_on c end;
    match goal with |- context [if ?c then _ else _] => split_on c end; easy || lia.
Qed.
