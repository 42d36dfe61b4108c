(* What the proofs take for granted of core/arith/workspace.c. When memory runs out, qr_take does not
   return, and the theorems say nothing. *)
From Quorem Require Export c.Semantics.

(* Arrays are taken at rising addresses, with a gap of any size after each. *)
Record workspace := { next_free : Z; gap : N }.

Definition fill (m : memory) (from to x : Z) : memory := fun p => if (from <=? p) && (p <? to) then x else m p.

Definition c_qr_take (ws : workspace) (length : Z) (m : memory) : option (Z * workspace * memory) :=
  let p := next_free ws in
  Some (p, {| next_free := p + length + Z.of_N (gap ws); gap := gap ws |}, fill m p (p + length) unwritten).

Definition c_qr_workspace_mark (ws : workspace) : option Z := Some (next_free ws).

Definition c_qr_release (ws : workspace) (mark : Z) (m : memory) : option (workspace * memory) :=
  if mark <=? next_free ws
  then Some ({| next_free := mark; gap := gap ws |}, fill m mark (next_free ws) unmapped)
  else None.
