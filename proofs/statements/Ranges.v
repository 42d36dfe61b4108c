(* One theorem for each range of the transform, under the name that QR_RANGE gives it in core/arith/.
   Bounds.v says how to read these, and has `two_by_one`.

   The operations are those of models/Lanes.v, which wrap round at 2^32 as the lanes do. (p | x - y)
   says that x = y modulo p: so nothing was lost to wrapping.

   Some assertions are on what an operation is given, and so are hypotheses here: the constant of
   `shoup_product`, w y of `forward_butterfly`, the factors of `leaf_sum`, both terms of
   `inverse_butterfly`, and the arriving residue of `garner_digit`. *)
From Quorem Require Import scripts.Lanes.
Local Open Scope Z_scope.

(* A coefficient of a product is a sum of `terms` products of words up to `largest`. *)
Theorem prime_capacity : forall largest terms, 0 <= largest < 2 ^ 64 -> 0 <= terms <= 2 ^ 51 ->
  let k := primes_needed largest terms in 1 <= k <= 6 /\ terms * (largest * largest) < product_of_first k.
Proof. exact primes_hold. Qed.

Theorem shoup_product : forall p x w, In p transform_primes ->
  0 <= x < 2 ^ 32 -> 0 <= w < p ->
  0 <= times p x w < 2 * p /\ (p | times p x w - x * w).
Proof. intros. now apply times_range. Qed.

(* The residue of 2^32 w, and the two ways in which the kernels get a quotient without dividing. *)
Theorem shoup_quotient : forall p w, In p transform_primes ->
  0 < w < p ->
  let shifted := reduce (times p w (2 ^ 32 mod p)) p in
  0 <= shifted < p /\ wrap (- shifted * (2 - p)) = quotient_of p w /\
  2 ^ 32 - 1 - quotient_of p w = quotient_of p (p - w).
Proof. intros. now apply quotients_without_division. Qed.

(* Loading a word, whose high half is first reduced once. *)
Theorem montgomery_shift : forall p upper low, In p transform_primes ->
  0 <= upper < 2 ^ 32 -> 0 <= low < 2 ^ 32 ->
  let high := reduce upper (2 * p) in
  0 <= high < 3 * p /\ 0 < shift_down p high low <= high + p /\
  (p | 2 ^ 32 * shift_down p high low - (2 ^ 32 * high + low)).
Proof. intros p upper low Prime ?%(high_half_range p Prime) ?. split; [easy|now apply shift_down_range]. Qed.

Theorem forward_butterfly : forall p x wy, In p transform_primes ->
  0 <= x < 4 * p -> 0 <= wy < 2 * p ->
  let (sum, difference) := split_lane p x wy in
  0 <= reduce x (2 * p) < 2 * p /\ 0 <= sum < 4 * p /\ 0 <= difference < 4 * p /\
  (p | sum - (x + wy)) /\ (p | difference - (x - wy)).
Proof. intros. now apply split_range. Qed.

Theorem leaf_sum : forall p terms, In p transform_primes ->
  (length terms <= 8)%nat ->
  Forall (fun term => 0 <= fst term < 2 * p /\ 0 <= snd term < p) terms ->
  let sum := sum_of_products terms in
  0 <= sum < 2 ^ 64 /\ 0 <= reduce (sum / 2 ^ 32) (2 * p) < 2 * p /\
  0 <= leaf p terms < 2 * p /\ (p | 2 ^ 32 * leaf p terms - sum).
Proof. intros. now apply leaf_range. Qed.

Theorem inverse_butterfly : forall p x y, In p transform_primes ->
  0 <= x < 2 * p -> 0 <= y < 2 * p ->
  let (sum, difference) := join_lane p x y in
  0 <= sum < 2 * p /\ 0 <= difference < 4 * p /\ (p | sum - (x + y)) /\ (p | difference - (x - y)).
Proof. intros. now apply join_range. Qed.

(* v is the digit of an earlier prime. *)
Theorem garner_digit : forall p x earlier v w, In p transform_primes -> In earlier transform_primes ->
  0 <= x < 2 * p -> 0 <= v < earlier -> 0 <= w < p ->
  0 <= reduce x p < p /\ 0 <= garner_step p x v w < 2 * p /\ (p | garner_step p x v w - (x - v) * w).
Proof. intros. now apply garner_range with earlier. Qed.
