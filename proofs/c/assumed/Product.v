(* The contract of qr_coeffs_mul, the fast product of polynomials, which the bound of the division of
   series takes. compare/compare_test.py checks it against the compiled C, by every method, as a part
   of qr_poly_mul_quietly. A call outside the contract counts as a failure. *)
From Quorem Require Export c.assumed.Workspace c.specs.Vocabulary.

Definition every (n : Z) (holds : Z -> bool) : bool := sum n (fun i => if holds i then 0 else 1) =? 0.

(* The n cells from p are reduced modulo N, and lie below the product at r. *)
Definition is_factor (N : Z) (m : memory) (p n r : Z) : bool :=
  (p + n <=? r) && every n (fun i => (0 <=? m (p + i)) && (m (p + i) <? N)).

(* r[0, to - from) = the coefficients of x^from to x^(to-1) in a b, for a modulus N that qr_modulus_of
   has prepared. Whatever it takes from the workspace, it releases. *)
Definition fast_product (ws : workspace) (N r from to a an b bn : Z) (m : memory) : option (workspace * memory) :=
  let n := to - from in
  bind (check ((2 <=? N) && (0 <=? n) && (r + n <=? next_free ws))) (fun _ =>
  bind (check (is_factor N m a an r && is_factor N m b bn r)) (fun _ =>
  bind (store_array m r n (fun i => convolution (terms m a an) (terms m b bn) (from + i) mod N)) (fun m => Some (ws, m)))).
