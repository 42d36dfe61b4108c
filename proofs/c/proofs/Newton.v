(* core/newton.c and recover.c. The error of a step is proved for the model, and used here. *)
From Quorem Require scripts.Kaski.
From Quorem Require Export scripts.RadixFacts c.proofs.Vectors c.specs.Newton.
Module Model := Quorem.scripts.Kaski.
Local Open Scope Q_scope.

(* ---- What is assumed ---- *)

#[export] Hint Extern 1 (?call = Some _) =>
  let f := head_of call in
  lazymatch f with
  | @c_qr_word => idtac | @c_qr_add => idtac | @c_qr_sub => idtac | @c_qr_mul => idtac | @c_qr_mul_quietly => idtac
  | c_qr_negate => idtac | c_qr_abs => idtac | @c_qr_power => idtac | @c_qr_shift => idtac
  | c_qr_workspace_mark => idtac | c_qr_release => idtac
  end; unfold f; reflexivity : calls.

Lemma yields_given {A} holds (x : A) (claim : A -> Prop) : holds = true -> claim x -> yields (given holds x) claim.
Proof. intros -> ?. now apply yields_some. Qed.

Lemma is_positive x : 0 < x -> positive_number x = true /\ abs x = x.
Proof.
  intro Sign. unfold positive_number. split; [destruct (Qle_bool_spec x 0); [lra|easy]|].
  destruct x as [n d]. unfold Qlt in Sign. cbn in *. f_equal. lia.
Qed.

Lemma width_of_positive (B : Z) x : 0 < x -> @c_qr_width B x = Some (magnitude B x) /\ @qr_radix_length B x = significant_digits B x.
Proof. intros [Sign Same]%is_positive. unfold c_qr_width, qr_radix_length. now rewrite Same, Sign. Qed.

Lemma truncated (B : Z) x n : 0 < x -> (1 <= n)%Z -> @c_qr_truncate B x n = Some (truncate B n x).
Proof. intros [Sign _]%is_positive Some_digits%Z.leb_le. unfold c_qr_truncate. now rewrite Sign, Some_digits. Qed.

Lemma negative_spec x : BoolSpec (x < 0) (0 <= x) (qr_radix_negative x).
Proof. unfold qr_radix_negative. destruct (Qle_bool_spec 0 x); now constructor. Qed.

(* ---- Events ---- *)

Theorem qr_enter_ok : qr_enter_spec.
Proof. intros cx stage step. enter. now run. Qed.

#[export] Hint Extern 0 (c_qr_enter _ _ _ = _) => apply qr_enter_ok : calls.

Ltac same_context := do 2 eexists; members; reflexivity.

Theorem qr_check_numbers_ok : qr_check_numbers_spec.
Proof.
  intros cx bound a b. cbv [c_qr_check_numbers c_number_value c_qr_compare c_check bind].
  destruct (Qcompare_spec a b), bound; cbn; split; intro; easy || lra.
Qed.

(* Passes the bound that asserts this inequality, and leaves that to prove. *)
Tactic Notation "bound" constr(claim) := eapply yields_equal; [apply qr_check_numbers_ok; cbv iota; asserts claim|run].

Theorem qr_residual_ok : qr_residual_spec.
Proof. intros B cx x y ?. enter. go; [|easy]. change (B ^ 0) with 1. reflexivity. Qed.

(* ---- A step ---- *)

Theorem sharp_line_ok : sharp_line_spec.
Proof. intros B mu cx s v error d2 Error Known. enter. run. change (B ^ 0) with 1. rewrite Known, Error. ring. Qed.

Lemma accurate_is_large (B : Z) v x t : (2 <= B)%Z -> B ^ (-1) <= v < 1 -> (2 <= t)%Z -> abs (1 - x * v) <= B ^ (- t) -> 1 # 2 <= x.
Proof.
  intros Base Normal ? [_ Close]%abs_le. pose proof (Model.divisor_positive B Base v Normal) as Sign.
  pose proof (power_quarter B Base (- t) ltac:(lia)). assert (Large : 1 # 2 <= x * v) by lra.
  destruct Normal as [_ Below]. clear - Large Sign Below. nra.
Qed.

Theorem check_step_ok : check_step_spec.
Proof.
  intros B mu [g checked observer ws stage step] v error t. tidy. intros (Base & Guard & Normal) T [Accurate Places] -> Error. members.
  pose proof (Model.product_positive B Base v Normal g t mu ltac:(lia) Accurate) as [_ Positive].
  pose proof (Model.product_small B Base v Normal g t mu ltac:(lia) ltac:(lia) Accurate) as Small.
  pose proof (Model.step_accurate B Base v Normal g t mu ltac:(lia) ltac:(lia) Accurate) as Better.
  pose proof (Model.product_short B Base v Normal g t mu ltac:(lia) ltac:(lia) Accurate Places) as Short.
  pose proof (Model.next_digits B Base v Normal g t mu ltac:(lia) ltac:(lia) Accurate) as Digits.
  pose proof (Model.head_error B Base v Normal g t) as Head. pose proof (Model.next_error B Base v g t mu) as Next.
  pose proof (Model.sharp_line B Base v Normal g t mu) as Sharp. pose proof (truncate_error B Base (2 * t - 1 + g) v) as [Cut _].
  set (head := truncate B _ v) in *. set (product := (2 - _) * mu) in *.
  pose proof (truncate_error B Base (2 * t - 1 + g) product) as [Lowered _]. set (next := truncate B _ product) in *.
  assert (Large : 1 # 2 <= next) by (apply (accurate_is_large B v next (2 * t - 1)); [easy..|lia|now replace (- _)%Z with (1 - 2 * t)%Z by lia]).
  assert (Size : (-1 < magnitude B product <= 3)%Z).
  { split; [apply (power_lt_inv B Base)|exact (magnitude_le B Base _ _ (conj Positive Small))]. pose proof (magnitude_spec B Base _ Positive) as [_ ?].
    pose proof (power_double B Base (-1) 0 eq_refl) as Half. change (B ^ 0) with 1 in Half. generalize dependent (B ^ (-1)). intros. lra. }
  clearbody head product next. enter. destruct (width_of_positive B product Positive) as [-> ->].
  destruct (width_of_positive B next ltac:(lra)) as [_ ->]. run. call (qr_residual_ok B) as error' Error'. run.
  - now bound (abs (head - v) < B ^ (1 - 2 * t - g)).
  - now bound (abs (next - product) < B ^ (magnitude B product - 1 + 2 - 2 * t - g)).
  - bound (abs error' <= B ^ (1 - 2 * t)). now rewrite Error'.
  - call (sharp_line_ok B mu) as line Line; [easy|]. run. bound (abs error' <= line).
    rewrite Line, Error', Error. rewrite (Qabs_Qminus head), (Qabs_pos (v - head)) in Sharp by easy. lra.
  - word_bound (significant_digits B product <= 4 * t + 3 * g + 2)%Z.
  - word_bound (significant_digits B next <= 2 * t - 1 + g)%Z.
  - easy.
Qed.

Theorem newton_step_ok : newton_step_spec.
Proof.
  intros B [g checked observer ws stage step] mu error v t Setting T Inverse Error.
  pose proof Setting as (Base & Guard & Normal). pose proof Inverse as [Accurate _]. members.
  pose proof (Model.divisor_positive B Base v Normal). pose proof (Model.product_positive B Base v Normal g t mu ltac:(lia) Accurate) as [_ ?].
  assert (Next : let n := (2 * t - 1 + g)%Z in inverse_at B (Build_qr_context g checked observer ws stage step) v (2 * t - 1)
                   (truncate B n ((2 - mu * truncate B n v) * mu))).
  { split; members; [replace (- _)%Z with (1 - 2 * t)%Z by lia; apply Model.step_accurate|apply has_places_chop, Model.next_places]; easy || lia. }
  enter. run. call (truncated B). run. call (truncated B). go; [call (check_step_ok B mu) as error' ?; [auto..|]; run|]; splits; easy || same_context.
Qed.

Theorem inverse_ok : inverse_spec.
Proof.
  intros B [g checked observer ws stage step] v precision Setting ?. pose proof Setting as (Base & Guard & Normal). members.
  pose proof (Model.initial_accurate B Base v Normal) as Accurate. enter. run. apply yields_given; tidy.
  { destruct Normal. destruct (Qle_bool_spec (B ^ (-1)) v), (Qle_bool_spec 1 v); easy || lra. }
  run. call (qr_residual_ok B) as error Error. run; [bound (abs error <= B ^ (-2)); now rewrite Error|].
  set (cx := Build_qr_context _ _ _ _ _ _).
  turn (fun '(cx', mu, error, t) => same_but_stage cx cx' /\ (2 <= t < 2 * MOST)%Z /\ inverse_at B cx v t mu /\ (checked = true -> error == 1 - mu * v))
       (fun s : qr_context * Q * Q * Z => 2 * MOST - snd s)%Z; subst cx.
  { splits; [same_context|lia|lia| |now intros ->]. split; [easy|]. apply has_places_chop; [easy|].
    apply has_more_places with 3%Z; [easy|now eexists|members; lia]. }
  clear Error Accurate error. intros [[[? mu] error] t] ((stage' & step' & ->) & ? & Inverse & Error). go.
  - call (newton_step_ok B) as [[? mu'] error'] (? & ? & ? & ? & ->). run. finish. same_context.
  - destruct Inverse as [Accurate _]. pose proof (accurate_is_large B v mu t Base Normal ltac:(lia) Accurate).
    splits; [|lra|same_context]. eapply Qle_trans; [exact Accurate|]. apply power_le; lia.
Qed.

(* ---- Division ---- *)

Theorem qr_recover_ok : qr_recover_spec.
Proof.
  intros B [g checked observer ws stage step] a b gamma Base Dividend Divisor ? Close. enter. run. in_Q Dividend. in_Q Divisor.
  apply yields_given; [apply Qle_bool_iff; now apply Qmult_le_0_compat|]. pose proof (floor_spec (a * gamma)) as Floor.
  generalize dependent (Qfloor (a * gamma)). intros q Floor. tidy.
  assert (Range : - b < a - q * b < b + b) by (generalize dependent (a * gamma); clear - Divisor; intros; nra). clear Close Floor.
  assert (Ends : forall x r (q' : Z), x == q' -> r == a - q' * b -> 0 <= r < b -> is_division (Build_qr_division x r) a b).
  { intros x r q' X R [Low High]. rewrite R in Low, High. assert (0 <= a - q' * b < b)%Z by (split; to_Q; easy). unfold is_division. tidy.
    rewrite <- (Z.div_unique a b q' (a - q' * b)), <- (Z.mod_unique a b q' (a - q' * b)) by lia. now push_Z. }
  run; [bound (- (a - q * b) <= b); lra|bound (a - q * b < b + b); lra|]. change (B ^ 0) with 1.
  join (fun result => is_division result a b); [|intros; run; split; [easy|same_context]].
  destruct (negative_spec (a - q * b)); run; [apply Ends with (q - 1)%Z; push_Z; change (B ^ 0) with 1; lra|].
  apply yields_some. destruct (Qcompare_spec (a - q * b) b); go; change (B ^ 0) with 1;
    [apply Ends with (q + 1)%Z|apply Ends with q|apply Ends with (q + 1)%Z]; push_Z; lra.
Qed.

Lemma width_of_integer (B : Z) (n : Z) : (2 <= B)%Z -> (0 <= n)%Z -> @c_qr_width B n = Some (digits B n).
Proof.
  intros Base ?. destruct (Z.eq_dec n 0) as [->|]; [reflexivity|]. assert (Sign : (0 < n)%Z) by lia.
  rewrite <- (magnitude_unique B Base n (digits B n)) by now apply digits_Q. apply width_of_positive. now in_Q Sign.
Qed.

Theorem qr_newton_divide_ok : qr_newton_divide_spec.
Proof.
  intros B cx a b Base ? Dividend Divisor ? ?. destruct (digits_above B Base a Dividend) as [? _], (digits_spec B Base b Divisor) as [? _].
  enter. rewrite !width_of_integer by lia. run.
  call (inverse_ok B) as [mu ?] (Accurate & ? & ? & ? & ->); [split; [easy|split; [easy|now apply normalized_range]]|]. run.
  call (qr_recover_ok B) as [result ?] (? & ? & ? & ->).
  - apply Qmult_le_0_compat; [lra|now apply Qlt_le_weak, power_pos].
  - eapply Quorem.scripts.Recovery.product_close; [easy..|reflexivity|exact Accurate].
  - run. split; [easy|same_context].
Qed.
