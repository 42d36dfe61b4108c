(* What the programs of drivers.py share. layout.py describes the cells. *)
From Coq Require Export Extraction ExtrOcamlBasic.
From Quorem Require Export c.assumed.RadixOperations c.assumed.Events c.assumed.Workspace.
#[global] Open Scope list_scope.
Local Open Scope Z_scope.

(* Operands outside a function's contract may keep a loop going for 2^64 turns. Here it stops at 2^9. *)
Extract Constant loop_doublings => "S (S (S (S (S (S (S (S (S O))))))))".

Definition read_unit (m : memory) (p : Z) := tt.
Definition print_unit (x : unit) := 0.

Definition read_workspace (m : memory) (p : Z) := {| next_free := m p; gap := 0%N |}.
Definition print_workspace := next_free.

Definition read_bound_relation (m : memory) (p : Z) := if m p =? 0 then AT_MOST else if m p =? 1 then BELOW else EQUAL.

Definition read_Q (m : memory) (p : Z) : Q :=
  let B := m (2 ^ 20) in
  let digits := List.fold_right (fun i rest => m (p + 2 + Z.of_nat i) + B * rest) 0 (List.seq 0 6) in
  Qred (inject_Z (if m p =? 1 then - digits else digits) * inject_Z B ^ m (p + 1)%Z)%Q.
