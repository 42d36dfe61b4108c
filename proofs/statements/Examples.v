(* For each theorem, values that meet all of its hypotheses, so that none is empty. `meeting` fails
   unless it can prove every one of them. *)
From Quorem Require Import scripts.Operations scripts.Meeting statements.Bounds statements.Ranges
  statements.Results.
Local Open Scope Q_scope.

(* The divisor of Kaski's worked example, and its initial approximation. *)
Definition v := 171438118087707 # 1000000000000000.
Definition mu := 5834 # 1000.

Example table_entry_example := meeting (table_entry 2 9 (19 # 32)).
Example initial_error_example := meeting (initial_error 10 v).
Example divisor_truncation_example := meeting (divisor_truncation 10 6 2 v).
Example step_truncation_example := meeting (step_truncation 10 6 2 v mu).
Example newton_sharp_example := meeting (newton_sharp 10 6 2 v mu).
Example newton_step_example := meeting (newton_step 10 6 2 v mu).
Example inverse_digits_example := meeting (inverse_digits 10 6 2 v mu).
Example product_digits_example := meeting (product_digits 10 6 2 v mu).
Example estimate_above_example := meeting (estimate_above 10 99999 1714 2 mu).
Example estimate_below_example := meeting (estimate_below 10 99999 1714 2 mu).
Example truncation_error_example := meeting (truncation_error 10 5 (1234567 # 10000)).
Example whole_iteration_example := meeting (whole_iteration 10 6 v 32).
Example quotient_within_one_example := meeting (quotient_within_one 10 99999 1714 2 mu).
Example newton_division_example := meeting (newton_division 10 6 99999 1714).
Example one_guard_digit_fails_example := meeting (one_guard_digit_fails).
Example least_guard_example := meeting (least_guard 2).

Example bisect_low_example := meeting (bisect_low (3 # 4) 5).
Example bisect_high_example := meeting (bisect_high (3 # 4) 5).
Example bisect_width_example := meeting (bisect_width (3 # 4) 5).
Example binary_newton_error_example := meeting (binary_newton_error (3 # 4) 2).
Example binary_newton_step_example := meeting (binary_newton_step (3 # 4) 2).
Example crt_capacity_example := meeting (crt_capacity 11 4 3).
Example crt_power_example := meeting (crt_power 11 4 3).
Example crt_tail_example := meeting (crt_tail 11 4 3).

Local Open Scope Z_scope.

Example ahu_underestimate_example := meeting (ahu_underestimate 16 0x81f4).
Example ahu_residual_example := meeting (ahu_residual 16 0x81f4).
Example ahu_correction_example := meeting (ahu_correction 16 0x81f4).
Example ahu_recursion_example := meeting (ahu_recursion 4 0x81f4).
Example ahu_padding_example := meeting (ahu_padding 1000).
Example correction_4_is_attained_example := meeting (correction_4_is_attained).
Example trial_digit_example := meeting (trial_digit 10 100 4100 588).

Example word_reciprocal_example := meeting (word_reciprocal (2 ^ 64) (2 ^ 63 + 5)).
Example two_by_one_example := meeting (two_by_one 64 7 (2 ^ 66)).
Example scaled_divisor_example := meeting (scaled_divisor 10 100 147).
Example three_by_two_example := meeting (three_by_two 10 10 4100 588).
Example add_back_example := meeting (add_back 10 10 4100 588).
Example remainder_range_example := meeting (remainder_range 10 4100 588).
Example long_division_example := meeting (long_division 10 4100 588).

Example euclid_descent_example := meeting (euclid_descent 8 5).
Example euclid_cofactor_example := meeting (euclid_cofactor 13 8 5 1 1).
Example euclid_identity_example := meeting (euclid_identity 13 8 5 1 1).
Example hensel_bits_example := meeting (hensel_bits 7 3 11).

Definition p := 998244353.
Example prime_capacity_example := meeting (prime_capacity (2 ^ 64 - 1) (2 ^ 23)).
Example shoup_product_example := meeting (shoup_product p (2 ^ 32 - 1) 3).
Example shoup_quotient_example := meeting (shoup_quotient p 3).
Example montgomery_shift_example := meeting (montgomery_shift p (2 ^ 32 - 1) 5).
Example forward_butterfly_example := meeting (forward_butterfly p (3 * p) p).
Example leaf_sum_example := meeting (leaf_sum p [(p, 2); (3, p - 1)]).
Example inverse_butterfly_example := meeting (inverse_butterfly p p 1).
Example garner_digit_example := meeting (garner_digit p 1 1053818881 p 3).

Example heron_error_example := meeting (heron_error 99 12).
Example heron_descent_example := meeting (heron_descent 99 12).
Example root_low_example := meeting (root_low (Newton 10 6) 99).
Example root_high_example := meeting (root_high (Newton 10 6) 99).

Example fast_residual_example := meeting (fast_residual 10 1714 8 58343023).
Example fast_underestimate_example := meeting (fast_underestimate 10 1714 8 58343023).
Example fast_reciprocal_example := meeting (fast_reciprocal 10 1714 8 58343023).
Example fast_estimate_example := meeting (fast_estimate 10 1714 4 58343023 9999999).

Example division_result_example := meeting (division_result (Auto 3 2 7) Nearest (-7) 2).
Example reciprocal_result_example := meeting (reciprocal_result Crt 11).
Example square_root_result_example := meeting (square_root_result Bisect 99).
Example one_rounded_quotient_example := meeting (one_rounded_quotient Nearest (-7) 2 (-3) (-1) (-3) (-1)).
Example some_rounded_quotient_example := meeting (some_rounded_quotient NearestEven 3 2).
Example invmod_result_example := meeting (invmod_result (Auto 3 0 0) 13 (-8)).
Example one_inverse_example := meeting (one_inverse 13 8 5 5).
Example some_inverse_example := meeting (some_inverse 13 8).
Example one_square_root_example := meeting (one_square_root 99 9 18).

(* Kaski's series over Z/5 with two terms of its inverse, and a division over Z/3. *)
Definition g := [1; 3; 3; 3].
Definition h := [1; 2].
Definition a := [2; 1; 2; 1].
Definition b := [2; 1; 1].

Example doubling_terms_example := meeting (doubling_terms 5 2 g h).
Example halving_terms_example := meeting (halving_terms 5 3 g h).
Example unit_inverse_example := meeting (unit_inverse 9 2).
Example quotient_terms_example := meeting (quotient_terms 5 4 g a).
Example fast_inverse_example := meeting (fast_inverse 5 4 g 2).
Example fast_block_example := meeting (fast_block 5 2 g h 2 [4; 1]).
Example series_root_example := meeting (series_root 5 3 g [1; 4] [1; 4; 2]).
Example remainder_degree_example := meeting (remainder_degree 3 Halving a b).
Example reversal_gives_quotient_example := meeting (reversal_gives_quotient 3 a b [1; 1]).
Example poly_divrem_result_example := meeting (poly_divrem_result Doubling 3 a b).
Example series_inv_result_example := meeting (series_inv_result Doubling 5 g 4).
Example series_div_result_example := meeting (series_div_result Halving 6 a [5; 3] 4).
Example series_sqrt_result_example := meeting (series_sqrt_result Halving 9 g 4).
Example one_poly_quotient_example := meeting (one_poly_quotient 3 a b [1; 1] [0; 1] [4; 1] [3; 1]).
Example one_series_quotient_example := meeting (one_series_quotient 5 2 [1] g h [1; 2; 1]).
Example one_series_root_example := meeting (one_series_root 5 2 g [1; 4] [1; -1]).

(* The models compute the lectures' own figures. *)
Example kaski_base_2_table :
  map (fun beta => Qred (entry 2 beta)) [8; 9; 10; 11; 12; 13; 14; 15] =
  [2; 7 # 4; 3 # 2; 11 # 8; 5 # 4; 9 # 8; 9 # 8; 1]%Q.
Proof. reflexivity. Qed.

Example kaski_second_step : (result (newton_inverse 10 6 v 5) == 58330085 # 10000000)%Q.
Proof. now vm_compute. Qed.
