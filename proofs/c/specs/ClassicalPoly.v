(* core/classical_poly.c, for every modulus 2 <= N < 2^64. Vocabulary.v says how to read this. *)
From Quorem Require Export c.specs.Modular c.specs.Radix.

Notation first_of a := (qr_poly_coefficients a).
Notation size_of a := (qr_poly_length a).
Notation terms_of m a := (terms m (first_of a) (size_of a)).

(* a has reduced coefficients and no leading zero, and lies below the address `limit`. *)
Definition polynomial N m a limit :=
  is_length (size_of a) /\ vector N m (first_of a) (size_of a) /\ (0 < size_of a -> 0 < m (first_of a + (size_of a - 1))) /\
  first_of a + size_of a <= limit.

Definition qr_poly_of_spec := forall N p n m, N <= W -> is_length n -> vector N m p n ->
  yields (c_qr_poly_of p n m) (fun a => polynomial N m a (p + n) /\ first_of a = p /\ forall i, terms_of m a i = terms m p n i).

Definition qr_poly_low_spec := forall N a k limit m, N <= W -> 0 <= k -> polynomial N m a limit ->
  yields (c_qr_poly_low a k m) (fun low => polynomial N m low limit /\ size_of low <= k /\
    forall i, 0 <= i < k -> terms_of m low i = terms_of m a i).

(* a b modulo N and x^n, given the contract of assumed/Product.v. *)
Definition qr_poly_mul_quietly_spec := forall N cx a b n m,
  is_modulus (qr_context_modulus cx) N -> is_length n -> polynomial N m a (top cx) -> polynomial N m b (top cx) ->
  yields (c_qr_poly_mul_quietly cx a b n m) (fun '(p, cx', m') =>
    polynomial N m' p (top cx') /\ size_of p <= n /\ grown cx cx' /\ same_but_taken cx cx' m m' /\
    forall k, 0 <= k < n -> terms_of m' p k = convolution (terms_of m a) (terms_of m b) k mod N).

(* It ends the operation exactly when the bound is broken. Coefficients are compared as digits are. *)
Definition qr_check_polys_spec := forall N cx bound a b m, 2 <= N <= W ->
  is_length (size_of a) -> is_length (size_of b) -> vector N m (first_of a) (size_of a) -> vector N m (first_of b) (size_of b) ->
  c_qr_check_polys cx bound a b m = check (related bound (number N m (first_of a) (size_of a)) (number N m (first_of b) (size_of b))).

Definition subtract_multiple_spec := forall N cx r b n eta m,
  is_modulus (qr_context_modulus cx) N -> is_length n -> 0 <= eta < N -> vector N m r n -> vector N m b n -> apart r n b n ->
  yields (c_subtract_multiple cx r b n eta m) (fun m' => filled m m' r n (fun j => (m (r + j) - eta * m (b + j)) mod N)).

(* a = q b + r modulo N, and r is shorter than b. *)
Definition qr_classical_poly_divide_spec := forall N cx a b m,
  is_modulus (qr_context_modulus cx) N -> polynomial N m a (top cx) -> polynomial N m b (top cx) ->
  0 < size_of b <= size_of a -> Z.gcd N (m (first_of b + (size_of b - 1))) = 1 ->
  yields (c_qr_classical_poly_divide cx a b m) (fun '(result, cx', m') =>
    let q := qr_poly_division_q result in let r := qr_poly_division_r result in
    (forall k, (N | terms_of m a k - convolution (terms_of m' q) (terms_of m b) k - terms_of m' r k)) /\ size_of r < size_of b /\
    polynomial N m' q (top cx') /\ polynomial N m' r (top cx') /\ grown cx cx' /\ same_but_taken cx cx' m m').

(* a = q g modulo N and x^n. With bounds on it uses cells above what it keeps, and releases them. *)
Definition qr_classical_series_divide_spec := forall N cx a g n m,
  is_modulus (qr_context_modulus cx) N -> is_length n ->
  polynomial N m a (top cx) -> polynomial N m g (top cx) -> 0 < size_of g -> Z.gcd N (m (first_of g + 0)) = 1 ->
  yields (c_qr_classical_series_divide cx a g n m) (fun '(q, cx', m') =>
    (forall k, 0 <= k < n -> (N | terms_of m a k - convolution (terms_of m' q) (terms_of m g) k)) /\ size_of q <= n /\
    polynomial N m' q (top cx') /\ grown cx cx' /\ forall p, p < top cx -> m' p = m p).
