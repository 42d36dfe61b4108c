(* Operands that meet the hypotheses of each outermost function, so that no theorem is empty. *)
From Quorem Require Import c.proofs.Residues c.examples.Meeting.

Definition p := prime 0.
Definition field_of p := Build_qr_field p ((2 - p) mod W32) (Build_qr_constant (W32 mod p) (quotient_of p (W32 mod p)))
  (fun _ => Build_qr_constant 0 0) (Build_qr_roots (fun _ => Build_qr_constant 0 0) (fun _ => Build_qr_constant 0 0) 0)
  (Build_qr_roots (fun _ => Build_qr_constant 0 0) (fun _ => Build_qr_constant 0 0) 0).
Definition all x := Build_lanes (fun _ => x).
Definition ring := Build_modulus (all p) (all (2 * p)) (all ((2 - p) mod W32)).
Definition threes := holding (repeat 3 128).

Example qr_field_mul_example := meeting (qr_field_mul_ok p (p - 1) 3).
Example qr_constant_of_example := meeting (qr_constant_of_ok p 3).
Example twiddle_example := meeting (twiddle_ok p 1000 (holding (repeat 3 8 ++ repeat (quotient_of p 3) 8))).
Example load_words_example := meeting (load_words_ok 1000 (all 0) threes).
Example transpose_example := meeting (transpose_ok 1064 1000 threes).
Example split_example := meeting (split_ok p ring (all (4 * p - 1)) (all 0) (all (2 * p - 1))).
Example join_example := meeting (join_ok p ring (all (2 * p - 1)) (all 1)).
Example multiply_leaf_example :=
  meeting (multiply_leaf_ok p ring 1000 1040 (Build_multiplier (all 3) (all (quotient_of p 3))) 5 threes).

(* Two pointers, their fields, the residues of 3 modulo two primes, and room for the parts. *)
Definition two_fields := let q := prime 1 in let inverse := 357900771 in
  holding ([1002; 1120] ++ [p; (2 - p) mod W32] ++ repeat 0 116 ++
           [q; (2 - q) mod W32; 0; 0; inverse; quotient_of q inverse] ++ repeat 0 112 ++ repeat 3 16 ++ repeat unwritten 256).
Example recombine_example := meeting (recombine_ok (fun _ => 3) 1000 2 1254 1238 8 5 two_fields).

Definition roots := Build_qr_roots (fun _ => Build_qr_constant 2 (quotient_of p 2)) (fun _ => Build_qr_constant 0 0) 1000.
Example fill_row_example := meeting (fill_row_ok p (fun j _ => 3 * 2 ^ j) (field_of p) roots 1 threes).
