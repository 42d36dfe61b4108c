(* The words in which the specifications are written.

   The specification of the C function f is `f_spec`, and c_f is its translation. To read one:
   `forall x, A -> B -> C` says that C holds for every x that meets A and B. `yields call (fun results
   => claim)` says that the call ends, does nothing undefined, fails no assertion, and that its
   results meet the claim. `call = Some x` says the same, with the result x.

   The results are what the function returns, then whatever it changes through a pointer to one
   object, and last the memory. m is the memory before and m' the memory after; `m p` is the cell at
   the address p. Integers never overflow here, / rounds down, and (N | x) says that N divides x. W is
   2^64. *)
From Quorem Require Export c.Semantics.

Notation is_word x := (0 <= x < W).

(* No array has 2^60 cells. *)
Notation LONGEST := 1152921504606846976.
Notation is_length n := (0 <= n < LONGEST).

(* f 0 + f 1 + ... + f (n - 1) *)
Definition sum (n : Z) (f : Z -> Z) : Z := nat_rect (fun _ => Z) 0 (fun i s => s + f (Z.of_nat i)) (Z.to_nat n).

(* ---- The n cells from the address p ---- *)

(* They may be written. *)
Definition room (m : memory) (p n : Z) := forall a, p <= a < p + n -> unwritten <= m a.

(* They hold values below B. *)
Definition vector (B : Z) (m : memory) (p n : Z) := forall a, p <= a < p + n -> 0 <= m a < B.

(* No other cell has changed. *)
Definition same_outside (m m' : memory) (p n : Z) := forall a, a < p \/ p + n <= a -> m' a = m a.

(* They now hold values below B, and no other cell has changed. *)
Notation written B m m' p n := (vector B m' p n /\ same_outside m m' p n).

(* Cell i now holds f i, and no other cell has changed. *)
Notation filled m m' p n f := (same_outside m m' p n /\ forall i, 0 <= i < n -> m' (p + i) = f i) (only parsing).

(* They do not overlap the k cells from q. *)
Notation apart p n q k := (p + n <= q \/ q + k <= p).

(* The number of which they are the digits in base B, least significant first. *)
Definition number (B : Z) (m : memory) (p n : Z) : Z := sum n (fun i => m (p + i) * B ^ i).

(* The polynomial of which they are the coefficients, as a function from degrees. *)
Definition terms (m : memory) (p n : Z) (i : Z) : Z := if (0 <=? i) && (i <? n) then m (p + i) else 0.

(* The coefficient of x^k in the product of two polynomials. *)
Definition convolution (f g : Z -> Z) (k : Z) : Z := sum (k + 1) (fun i => f i * g (k - i)).
