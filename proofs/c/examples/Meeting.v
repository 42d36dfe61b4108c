(* Proves the hypotheses of a theorem that has been given concrete values, by computing. *)
From Coq Require Import Lia.
From Quorem Require Export c.specs.Vocabulary.

(* The memory that has these cells from the address 1000 on, and no others. *)
Definition holding (cells : list Z) : memory :=
  fun p => if p <? 1000 then unmapped else List.nth (Z.to_nat (p - 1000)) cells unmapped.

Definition result_of {A} (code : option A) : match code with Some _ => A | None => unit end :=
  match code with Some x => x | None => tt end.

(* What a call returns. *)
Notation "'returned' code" := ltac:(let x := eval vm_compute in (result_of code) in exact x) (at level 10, only parsing).

Lemma range_empty (claim : Z -> Prop) low high : (high <=? low) = true -> forall a, low <= a < high -> claim a.
Proof. intros ?%Z.leb_le. lia. Qed.

Lemma range_next (claim : Z -> Prop) low next high : next = low + 1 -> claim low ->
  (forall a, next <= a < high -> claim a) -> forall a, low <= a < high -> claim a.
Proof. intros -> ? Rest a ?. destruct (Z.eq_dec a low) as [->|]; [easy|apply Rest; lia]. Qed.

Lemma divides_exactly d x : x = x / d * d -> (d | x).
Proof. now exists (x / d). Qed.

Ltac by_computing :=
  cbv beta zeta;
  lazymatch goal with
  | |- _ /\ _ => split; by_computing
  | |- _ \/ _ => solve [left; by_computing|right; by_computing]
  | |- (_ | _) => apply divides_exactly; by_computing
  | |- forall a, ?low <= a < ?high -> @?claim a =>
    let next := eval vm_compute in (low + 1) in
    tryif apply (range_empty claim low high); [vm_compute; reflexivity] then idtac
    else (apply (range_next claim low next high); [vm_compute; reflexivity|by_computing..])
  | |- _ -> _ => solve [intros _; by_computing|vm_compute; discriminate]
  | |- _ = _ => vm_compute; reflexivity
  | |- _ => progress hnf; by_computing
  end.

Ltac meet theorem :=
  let statement := type of theorem in
  lazymatch eval hnf in statement with
  | ?hypothesis -> _ =>
    lazymatch type of hypothesis with Prop => idtac end;
    let proof := constr:(ltac:(by_computing) : hypothesis) in meet (theorem proof)
  | forall _, _ => fail "a variable has no value in" theorem
  | _ => exact theorem
  end.

Notation "'meeting' theorem" := ltac:(meet theorem) (at level 10, only parsing).

(* Stands for a hypothesis that comes before some of the variables. *)
Notation met := ltac:(by_computing) (only parsing).
