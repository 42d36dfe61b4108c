(* Operands that meet the hypotheses of each outermost function, so that no theorem is empty. *)
From Quorem Require Import c.proofs.LongDivision c.proofs.ClassicalPoly c.proofs.Primes c.examples.Meeting.
Import List.ListNotations.

(* 7321 at 1000, 45 at 1004, and room for four digits at 1006. *)
Definition m := holding [1; 2; 3; 7; 5; 4; unwritten; unwritten; unwritten; unwritten]%list.
Definition ten := returned (c_qr_base_of 10).
Definition nine := returned (c_qr_modulus_of 9).
Definition cx checked := Build_qr_context checked (Build_qr_observer 1) (Build_workspace 1010 1) ten nine 0 0.

Example qr_excess_example := meeting (qr_excess_ok 5 3).
Example qr_digits_compare_example := meeting (qr_digits_compare_ok 10 1000 4 1004 2 m).
Example qr_digits_sub_example := meeting (qr_digits_sub_ok 10 ten met 1000 1000 4 1004 2 m).
Example qr_digits_addmul_1_example := meeting (qr_digits_addmul_1_ok 10 ten met 1000 1004 2 9 m).
Example qr_digits_schoolbook_example := meeting (qr_digits_schoolbook_ok 10 ten 1006 4 1000 4 1004 2 m).
Example qr_long_divide_example :=
  meeting (qr_long_divide_ok 10 73210 45 (cx true) (Build_qr_radix 1000 4 1 false) (Build_qr_radix 1004 2 0 false) m).

Example qr_modulus_of_example := meeting (qr_modulus_of_ok 9).
Example qr_mod_convolve_example := meeting (qr_mod_convolve_ok 9 nine 1000 1004 2 m).
Example qr_coeffs_add_example := meeting (qr_coeffs_add_ok 9 nine met 1006 1000 4 1004 2 m).
Example qr_coeffs_sub_example := meeting (qr_coeffs_sub_ok 9 nine met 1006 1004 2 1000 4 m).
Example qr_coeffs_schoolbook_example := meeting (qr_coeffs_schoolbook_ok 9 nine 1006 1 5 1000 4 1004 2 m).
Example qr_classical_poly_divide_example :=
  meeting (qr_classical_poly_divide_ok 9 (cx true) (Build_qr_poly 1000 4) (Build_qr_poly 1004 2) m).
Example qr_classical_series_divide_example :=
  meeting (qr_classical_series_divide_ok 9 (cx true) (Build_qr_poly 1000 4) (Build_qr_poly 1004 2) 6 m).

Example qr_primes_needed_example := meeting (qr_primes_needed_ok (W - 1) (2 ^ 51)).
