(* core/arith/modular.h, modular.c and coeffs.c, for every modulus 2 <= N < 2^64. Vocabulary.v says
   how to read this. *)
From Quorem Require Export c.specs.Word.

Notation is_modulus ring N := (prepared ring N /\ 2 <= N).

Definition qr_modulus_of_spec := forall N, 2 <= N < W -> yields (c_qr_modulus_of N) (fun ring => is_modulus ring N).

Definition qr_mod_reduce_spec := forall N ring x, is_modulus ring N -> 0 <= x < N * W -> c_qr_mod_reduce ring x = Some (x mod N).

Definition qr_mod_sub_spec := forall N ring a b, is_modulus ring N -> 0 <= a < N -> 0 <= b <= N ->
  c_qr_mod_sub ring a b = Some ((a - b) mod N).

Definition qr_mod_add_spec := forall N ring a b, is_modulus ring N -> 0 <= a < N -> 0 <= b < N ->
  c_qr_mod_add ring a b = Some ((a + b) mod N).

Definition qr_mod_neg_spec := forall N ring a, is_modulus ring N -> 0 <= a < N -> c_qr_mod_neg ring a = Some (- a mod N).

Definition qr_mod_mul_spec := forall N ring a b, is_modulus ring N -> 0 <= a < N -> 0 <= b < N ->
  c_qr_mod_mul ring a b = Some ((a * b) mod N).

Definition qr_mod_inverse_spec := forall N ring a, is_modulus ring N -> 0 <= a < N ->
  yields (c_qr_mod_inverse ring a) (fun h => 0 <= h < N /\ (Z.gcd N a = 1 -> (N | a * h - 1)) /\ (Z.gcd N a <> 1 -> h = 0)).

Definition qr_mod_convolve_spec := forall N ring a b n m, is_modulus ring N -> is_length n -> vector N m a n -> vector N m b n ->
  c_qr_mod_convolve ring a b n m = Some (sum n (fun i => m (a + i) * m (b + (n - 1 - i))) mod N).

(* The call makes r = a + sign b, term by term. *)
Definition adds_terms N sign (call : Z -> Z -> Z -> Z -> Z -> memory -> option memory) := forall r a an b bn m,
  let n := Z.max an bn in
  is_length an -> is_length bn -> vector N m a an -> vector N m b bn -> room m r n ->
  r = a \/ apart r n a an -> r = b \/ apart r n b bn ->
  yields (call r a an b bn m) (fun m' => filled m m' r n (fun i => (terms m a an i + sign * terms m b bn i) mod N)).

Definition qr_coeffs_add_spec := forall N ring, is_modulus ring N -> adds_terms N 1 (c_qr_coeffs_add ring).
Definition qr_coeffs_sub_spec := forall N ring, is_modulus ring N -> adds_terms N (-1) (c_qr_coeffs_sub ring).

Definition qr_coeffs_schoolbook_spec := forall N ring r from to a an b bn m,
  is_modulus ring N -> 0 <= from <= to -> is_length to -> is_length an -> is_length bn ->
  vector N m a an -> vector N m b bn -> room m r (to - from) -> apart r (to - from) a an -> apart r (to - from) b bn ->
  yields (c_qr_coeffs_schoolbook ring r from to a an b bn m) (fun m' =>
    filled m m' r (to - from) (fun i => convolution (terms m a an) (terms m b bn) (from + i) mod N)).
