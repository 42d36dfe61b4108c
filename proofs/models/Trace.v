(* A model is a program that reports the same events as the C does to its observer. *)
From Coq Require Export String.
From Quorem Require Export models.Polynomial models.Radix.

Notation length := List.length.

Inductive relation := Below | AtMost | Equal.

(* Every event belongs to a stage, and to a step of it. *)
Record place := within { stage : string; step : Z }.

Inductive event :=
  | Number (here : place) (label : string) (value : Q)
  | Series (here : place) (label : string) (N : Z) (value : poly)
  | Bound (here : place) (name : string) (lhs : Q) (compared : relation) (rhs : Q)
  | SeriesBound (here : place) (name : string) (N : Z) (lhs rhs : poly).

Definition holds (e : event) : Prop :=
  match e with
  | Bound _ _ lhs Below rhs => lhs < rhs
  | Bound _ _ lhs AtMost rhs => lhs <= rhs
  | Bound _ _ lhs Equal rhs => lhs == rhs
  | SeriesBound _ _ N lhs rhs => equal N lhs rhs
  | _ => True
  end.

Record run (A : Type) := { events : list event; result : A }.
Arguments events {A}.
Arguments result {A}.

(* No assertion of the run fails, and its result has the property. *)
Definition ensures {A} (r : run A) (property : A -> Prop) : Prop :=
  Forall holds (events r) /\ property (result r).

Definition returns {A} (r : run A) (value : A) : Prop := ensures r (fun x => x = value).

(* ---- The language of the models ---- *)

Definition done {A} (x : A) : run A := {| events := []; result := x |}.
Definition emit (e : event) : run unit := {| events := [e]; result := tt |}.
Definition andthen {A C} (first : run A) (rest : A -> run C) : run C :=
  let second := rest (result first) in
  {| events := events first ++ events second; result := result second |}.

Notation "x <- first ;; rest" := (andthen first (fun x => rest))
  (at level 100, first at next level, right associativity).
Notation "first ;; rest" := (andthen first (fun _ => rest)) (at level 100, right associativity).

Definition show here label value := emit (Number here label value).
Definition show_series here label N value := emit (Series here label N value).
Definition check here name lhs compared rhs := emit (Bound here name lhs compared rhs).
Definition check_series here name N lhs rhs := emit (SeriesBound here name N lhs rhs).

(* x = start; for (i = 1; i <= count; i++) x = body(i, x); *)
Definition for_each {A} (count : Z) (start : A) (body : Z -> A -> run A) : run A :=
  nat_rect _ (done start) (fun i earlier => x <- earlier ;; body (Z.of_nat i + 1)%Z x)
    (Z.to_nat count).

(* The same loop without events: the value after `count` steps. *)
Definition after {A} (count : Z) (start : A) (body : Z -> A -> A) : A :=
  nat_rect _ start (fun i => body (Z.of_nat i + 1)%Z) (Z.to_nat count).

(* Gives the quotient and remainder of a >= 0 by b > 0. *)
Definition divider := Z -> Z -> run (Z * Z).
