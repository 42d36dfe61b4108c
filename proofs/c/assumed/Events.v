(* What the proofs take for granted of core/events.c. *)
From Quorem Require Export c.Semantics.

(* Telling an observer a value changes nothing. *)
Definition c_qr_tell_count {C} (cx : C) (label count : Z) := Some tt.
Definition c_qr_tell_number {C N} (cx : C) (label : Z) (x : N) (digits : Z) := Some tt.
Definition c_qr_tell_poly {C P} (cx : C) (label : Z) (a : P) := Some tt.
Definition c_number_value {C N} (cx : C) (x : N) := Some tt.
Definition c_poly_value {C P} (cx : C) (a : P) := Some tt.

(* A bound changes nothing if it holds, and otherwise ends the operation. *)
Inductive bound_relation := AT_MOST | BELOW | EQUAL.

Definition related (relation : bound_relation) (x y : Z) : bool :=
  match relation with AT_MOST => x <=? y | BELOW => x <? y | EQUAL => x =? y end.

Definition c_qr_check_counts {C} (cx : C) (bound : bound_relation) (x y : Z) := check (related bound x y).
Definition c_check {C} (cx : C) (bound : bound_relation) (x y : unit) (order : Z) := check (related bound order 0).
