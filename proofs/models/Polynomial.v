(* Polynomials as lists of coefficients, lowest degree first, and what it means for them to agree
   over Z/NZ. *)
From Coq Require Export ZArith List.
Export ListNotations.
Local Open Scope Z_scope.

Definition poly := list Z.
Definition coefficient (p : poly) (i : nat) : Z := nth i p 0.

Fixpoint add (p q : poly) : poly :=
  match p, q with
  | a :: p, b :: q => a + b :: add p q
  | [], rest | rest, [] => rest
  end.

Definition scale (c : Z) (p : poly) : poly := map (Z.mul c) p.
Definition negate (p : poly) : poly := scale (-1) p.
Definition subtract (p q : poly) : poly := add p (negate q).

Fixpoint multiply (p q : poly) : poly :=
  match p with
  | a :: p => add (scale a q) (0 :: multiply p q)
  | [] => []
  end.

Declare Scope poly_scope.
Delimit Scope poly_scope with poly.
Bind Scope poly_scope with poly.
Infix "+" := add : poly_scope.
Infix "-" := subtract : poly_scope.
Infix "*" := multiply : poly_scope.

(* p x^k. *)
Definition shifted (k : nat) (p : poly) : poly := repeat 0 k ++ p.

(* p modulo x^k and N, as exactly k coefficients. *)
Definition cut (N : Z) (k : nat) (p : poly) : poly := map (fun i => coefficient p i mod N) (seq 0 k).

(* The first k coefficients of p, backwards. *)
Definition reverse (k : nat) (p : poly) : poly := map (fun i => coefficient p (k - 1 - i)) (seq 0 k).

(* p = q modulo x^k, over Z/NZ. *)
Definition agree (N : Z) (k : nat) (p q : poly) : Prop :=
  forall i, (i < k)%nat -> (N | coefficient p i - coefficient q i).

(* p = q over Z/NZ. *)
Definition equal (N : Z) (p q : poly) : Prop := forall k, agree N k p q.

(* p has degree below k over Z/NZ. *)
Definition shorter (N : Z) (k : nat) (p : poly) : Prop :=
  forall i, (k <= i)%nat -> (N | coefficient p i).

Definition is_unit (N c : Z) : Prop := Z.gcd c N = 1.

(* The number of coefficients up to the last that is not zero in Z/NZ. *)
Fixpoint size (N : Z) (p : poly) : nat :=
  match p with
  | c :: p => match size N p with O => if c mod N =? 0 then 0 else 1 | S k => S (S k) end
  | [] => O
  end.

(* Euclid's algorithm on a = s c and b = t c modulo N: the multiple of c that is their gcd. *)
Fixpoint euclid (fuel : nat) (a s b t : Z) : Z :=
  match fuel with
  | S fuel => if b =? 0 then s else euclid fuel b t (a mod b) (s - a / b * t)
  | O => s
  end.

(* 1/c modulo N, for a unit c. *)
Definition invert (N c : Z) : Z :=
  euclid (S (Z.to_nat (Z.log2 (N * (c mod N))))) N 0 (c mod N) 1 mod N.
