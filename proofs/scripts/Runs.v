(* How to walk through a run, one event at a time. *)
From Quorem Require Export models.Trace scripts.RadixFacts.

Lemma ensures_done {A} (x : A) (P : A -> Prop) : P x -> ensures (done x) P.
Proof. now split; [constructor|]. Qed.

Lemma ensures_call {A C} (first : run A) (rest : A -> run C) P R :
  ensures first P -> (forall x, P x -> ensures (rest x) R) -> ensures (andthen first rest) R.
Proof. intros [? H] Rest. destruct (Rest _ H). split; [now apply Forall_app|easy]. Qed.

Lemma ensures_emit {A} e (rest : run A) P : holds e -> ensures rest P -> ensures (emit e ;; rest) P.
Proof. intros ? []. now split; [constructor|]. Qed.

Lemma ensures_weaken {A} (r : run A) (P R : A -> Prop) :
  ensures r P -> (forall x, P x -> R x) -> ensures r R.
Proof. intros [] ?. split; auto. Qed.

Lemma ensures_for_each {A} (I : Z -> A -> Prop) count start body : (0 <= count)%Z -> I 0%Z start ->
  (forall i x, (1 <= i <= count)%Z -> I (i - 1)%Z x -> ensures (body i x) (I i)) ->
  ensures (for_each count start body) (I count).
Proof.
  intros H Start Step. unfold for_each. rewrite <- (Z2Nat.id count H) in Step |- * at 2.
  induction (Z.to_nat count) as [|n IH]; [now apply ensures_done|].
  eapply ensures_call; [apply IH; intros; apply Step; [lia|easy]|]. intros x ?.
  rewrite Nat2Z.inj_succ. apply Step; [lia|now replace (Z.succ (Z.of_nat n) - 1)%Z with (Z.of_nat n) by lia].
Qed.

Lemma after_step {A} i (start : A) body : (1 <= i)%Z ->
  after i start body = body i (after (i - 1) start body).
Proof.
  intro. unfold after. replace (Z.to_nat i) with (S (Z.to_nat (i - 1))) by lia.
  cbn. f_equal. lia.
Qed.

Lemma induction_from low (P : Z -> Prop) :
  P low -> (forall i, low < i -> P (i - 1) -> P i)%Z -> forall i, (low <= i)%Z -> P i.
Proof.
  intros Start Step. apply Z.le_ind; [now intros ?? ->|easy|].
  intros i ??. apply Step; [lia|now replace (Z.succ i - 1)%Z with i by lia].
Qed.

Definition divides_correctly (divide : divider) : Prop :=
  forall a b, (0 <= a -> 0 < b -> returns (divide a b) (a / b, a mod b))%Z.

Lemma quotient_and_remainder a b q r : (a = q * b + r -> 0 <= r < b -> (q, r) = (a / b, a mod b))%Z.
Proof. intros. f_equal; [apply Z.div_unique with r|apply Z.mod_unique with q]; lia. Qed.

(* Passes the events up to the next call, leaving one goal for each bound and one for the rest. *)
Ltac walk :=
  unfold returns; cbv zeta;
  lazymatch goal with
  | |- ensures (andthen (check _ _ _ _ _) _) _ => apply ensures_emit; [unfold holds|walk]
  | |- ensures (andthen (check_series _ _ _ _ _) _) _ => apply ensures_emit; [unfold holds|walk]
  | |- ensures (andthen (show _ _ _) _) _ => apply ensures_emit; [exact I|walk]
  | |- ensures (andthen (show_series _ _ _ _) _) _ => apply ensures_emit; [exact I|walk]
  | |- ensures (done _) _ => apply ensures_done
  | _ => idtac
  end.

(* Passes a call, by the lemma that says what it ensures. *)
Tactic Notation "call" uconstr(lemma) := eapply ensures_call; [eapply lemma|cbv beta].

(* A bound on integers, as it stands among the rationals of a run. *)
Ltac in_Z := first [rewrite <- Zle_Qle | rewrite <- Zlt_Qlt | apply inject_Z_injective].
