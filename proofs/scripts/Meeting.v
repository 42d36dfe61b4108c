(* Proves the hypotheses of a theorem that has been given concrete values. *)
From Quorem Require Import statements.Contracts scripts.PolynomialDivision.

Lemma agree_by_size N k p q : (2 <= N)%Z -> size N (p - q) = O \/ cut N k p = cut N k q -> agree N k p q.
Proof.
  intros HN [Zero|E]; [|now rewrite <- (cut_agree N k p), E, cut_agree].
  intros i _. rewrite <- coefficient_subtract. apply (size_shorter N HN _ O); lia.
Qed.

Ltac by_computing :=
  hnf;
  lazymatch goal with
  | |- _ /\ _ => split; by_computing
  | |- _ \/ _ => solve [left; by_computing|right; by_computing]
  | |- forall k, agree _ k _ _ => intro; apply agree_by_size; [easy|now left]
  | |- forall i, (i < _)%nat -> _ => apply agree_by_size; [easy|now right]
  | |- Forall _ _ => repeat (apply Forall_cons; [by_computing|]); apply Forall_nil
  | |- le _ _ => vm_compute; lia
  | |- _ => vm_compute; first [reflexivity|discriminate|exact I]
  end.

Ltac meet theorem :=
  let statement := type of theorem in
  lazymatch eval cbv beta zeta in statement with
  | ?hypothesis -> _ =>
    lazymatch type of hypothesis with Prop => idtac end;
    let proof := constr:(ltac:(by_computing) : hypothesis) in meet (theorem proof)
  | forall _, _ => fail "a variable has no value in" theorem
  | _ => exact theorem
  end.

Notation "'meeting' theorem" := ltac:(meet theorem) (at level 10, only parsing).
