(* core/arith/residues.inc over the portable lanes, and the arithmetic of field.h. Vocabulary.v says
   how to read this.

   reduce, times, shift_down, split_lane and join_lane are the operations of models/Lanes.v. The C
   computes them in each lane, so statements/Ranges.v gives the ranges and values of its results. *)
From Quorem Require Export models.Lanes c.specs.Lanes.

Notation is_prime p := (In p transform_primes).

Definition qr_field_mul_spec := forall p a b, 0 < p < W32 -> 0 <= a < W32 -> 0 <= b < W32 ->
  c_qr_field_mul p a b = Some ((a * b) mod p).

(* The struct c is ready for products by its value, modulo p. *)
Definition is_constant p c := 0 <= qr_constant_value c < p /\ qr_constant_quotient c = quotient_of p (qr_constant_value c).

Definition qr_constant_of_spec := forall p w, 0 <= w < p -> p < W32 ->
  yields (c_qr_constant_of p w) (fun c => is_constant p c /\ qr_constant_value c = w).

(* The same for eight values. *)
Notation factor w := (lane (multiplier_value w)).
Definition is_multiplier p w := each l, 0 <= factor w l < p /\ lane (multiplier_quotient w) l = quotient_of p (factor w l).

Definition is_field field p := is_prime p /\ qr_field_p field = p /\ qr_field_p_inverse field = (2 - p) mod W32.

Definition is_modulus ring p := is_prime p /\ (each l, lane (modulus_p ring) l = p) /\
  (each l, lane (modulus_two_p ring) l = 2 * p) /\ each l, lane (modulus_p_inverse ring) l = (2 - p) mod W32.

Definition modulus_of_spec := forall p field, is_field field p -> yields (c_modulus_of field) (fun ring => is_modulus ring p).

Definition constant_spec := forall p c, is_prime p -> is_constant p c ->
  yields (c_constant c) (fun w => is_multiplier p w /\ each l, factor w l = qr_constant_value c).

(* A qr_twiddle at the address t: eight values, then their quotients. *)
Definition is_twiddle p m t := each l, 0 <= m (t + l) < p /\ m (t + 8 + l) = quotient_of p (m (t + l)).

Definition twiddle_spec := forall p t m, is_prime p -> is_twiddle p m t ->
  yields (c_twiddle t m) (fun w => is_multiplier p w /\ each l, factor w l = m (t + l)).

Definition reduce_spec := lane_by_lane c_reduce reduce.

Definition times_spec := forall p ring x w, is_modulus ring p -> fits x -> is_multiplier p w ->
  computes (c_times ring x w) (fun l => times p (lane x l) (factor w l)).

Definition shift_down_spec := forall p ring high low, is_modulus ring p -> below (3 * p) high -> fits low ->
  computes (c_shift_down ring high low) (fun l => shift_down p (lane high l) (lane low l)).

Definition split_spec := forall p ring x y wy, is_modulus ring p -> below (4 * p) x -> below (2 * p) wy ->
  yields (c_split ring x y wy) (fun '(x', y') => each l, (lane x' l, lane y' l) = split_lane p (lane x l) (lane wy l)).

Definition join_spec := forall p ring x y, is_modulus ring p -> below (2 * p) x -> below (2 * p) y ->
  yields (c_join ring x y) (fun '(difference, x') => each l, (lane x' l, lane difference l) = join_lane p (lane x l) (lane y l)).

(* In each lane, a becomes a b / 2^32 modulo x^n - z. *)
Definition multiply_leaf_spec := forall p ring a b z n m,
  is_modulus ring p -> is_multiplier p z -> 0 <= n <= 8 ->
  vector (4 * p) m a (8 * n) -> vector p m b (8 * n) -> apart a (8 * n) b (8 * n) ->
  yields (c_multiply_leaf ring a b z n m) (fun m' => written (2 * p) m m' a (8 * n) /\
    forall k, 0 <= k < n -> each l,
      let term i := if i <=? k then m (a + 8 * (k - i) + l) else factor z l * m (a + 8 * (n + k - i) + l) in
      (p | W32 * m' (a + 8 * k + l) - sum n (fun i => term i * m (b + 8 * i + l)))).

(* The primes of field.c, and the digits of x in the mixed radix that they make. *)
Notation prime := c_qr_primes.
Definition mixed_digit x i := (x / product_of_first i) mod prime i.

(* The qr_field at the address f, which takes 118 cells, is that of the prime i. *)
Definition is_field_of i m f := 0 <= f /\ (forall a, f <= a < f + 118 -> 0 <= m a) /\ is_field (qr_field_in m f) (prime i) /\
  forall j, 0 <= j < i -> let c := qr_field_prime_inverses (qr_field_in m f) j in
    is_constant (prime i) c /\ (prime i | prime j * qr_constant_value c - 1).

(* From the residues of the numbers x c, the parts get their digits, two to a word. Past `count`, a
   last vector may hold anything. *)
Definition recombine_spec := forall x fields primes parts residues stride count m,
  let padded := 8 * ((count + 7) / 8) in let rows := (primes + 1) / 2 in
  0 <= primes <= 6 -> 0 <= count <= 256 -> is_length stride -> room m parts (256 * rows) ->
  (forall i, 0 <= i < primes -> is_field_of i m (m (fields + i)) /\ vector W32 m (residues + i * stride) padded /\
     forall c, 0 <= c < count -> m (residues + i * stride + c) < 2 * prime i /\ (prime i | m (residues + i * stride + c) - x c)) ->
  yields (c_recombine fields primes parts residues stride count m) (fun m' => same_outside m m' parts (256 * rows) /\
    forall k c, 0 <= k < rows -> 0 <= c < count -> m' (parts + 256 * k + c) =
      mixed_digit (x c) (2 * k) + prime (2 * k) * (if 2 * k + 1 <? primes then mixed_digit (x c) (2 * k + 1) else 0)).

(* Lane l of row[j] gets w j l, which is w 0 l times unity[i + 2] for each bit i of j. *)
Definition fill_row_spec := forall p w field roots e m,
  let row := qr_roots_tree roots + 16 * 2 ^ e in let unity i := qr_roots_unity roots (i + 2) in
  is_field field p -> is_constant p (qr_field_two_32 field) -> qr_constant_value (qr_field_two_32 field) = W32 mod p ->
  0 <= e <= 19 -> room m row (16 * 2 ^ e) -> (each l, 0 <= w 0 l < p /\ m (row + l) = w 0 l) ->
  (forall i, 0 <= i < e -> is_constant p (unity i) /\
     forall j, 0 <= j < 2 ^ i -> each l, w (2 ^ i + j) l = (w j l * qr_constant_value (unity i)) mod p) ->
  yields (c_fill_row field roots e m) (fun m' => same_outside m m' row (16 * 2 ^ e) /\
    forall j, 0 <= j < 2 ^ e -> is_twiddle p m' (row + 16 * j) /\ each l, m' (row + 16 * j + l) = w j l).
