(* Operands that meet the hypotheses of each outermost function, so that no theorem is empty. *)
From Quorem Require Import c.proofs.Ahu c.examples.Meeting.
Local Open Scope Z_scope.

Definition cx := Build_qr_context 2 true (Build_qr_observer 1) tt 0 0.

Example qr_newton_divide_example := meeting (qr_newton_divide_ok 10 cx (10 ^ 20) 7).
Example qr_ahu_reciprocal_example := meeting (qr_ahu_reciprocal_ok W cx 33268).
Example binary_inverse_example := meeting (binary_inverse_ok W 5 cx (5 # 8) 20).
