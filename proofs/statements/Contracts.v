(* What the operations must return. These are the identities by which the oracle judges. *)
From Quorem Require Export models.Operations.
Local Open Scope Z_scope.

Definition supported (how : algorithm) : Prop :=
  match how with
  | Auto B _ _ | Classical B => 2 <= B
  | Newton B g => 2 <= B /\ 2 <= g
  | _ => True
  end.

(* q and r are the quotient and remainder of a by b under the rounding. *)
Definition rounded (mode : rounding) (a b q r : Z) : Prop :=
  a = q * b + r /\ Z.abs r < Z.abs b /\
  (r = 0 \/
   match mode with
   | TowardZero => Z.sgn r = Z.sgn a
   | Floor => Z.sgn r = Z.sgn b
   | Ceiling => Z.sgn r <> Z.sgn b
   | Euclidean => 0 < r
   | Nearest => 2 * Z.abs r < Z.abs b \/ (2 * Z.abs r = Z.abs b /\ Z.sgn r = Z.sgn a)
   | AwayFromZero => Z.sgn r = - Z.sgn a
   | NearestEven => 2 * Z.abs r < Z.abs b \/ (2 * Z.abs r = Z.abs b /\ q mod 2 = 0)
   | NearestAway => 2 * Z.abs r < Z.abs b \/ (2 * Z.abs r = Z.abs b /\ Z.sgn r = - Z.sgn a)
   end).

Definition inverse_modulo (N a h : Z) : Prop := 0 <= h < N /\ (a * h) mod N = 1.

(* The answer is the inverse of a modulo N, or rightly says that a has none. *)
Definition inverted (N a : Z) (answer : option Z) : Prop :=
  match answer with Some h => inverse_modulo N a h | None => ~ is_unit N a end.

(* q and r are the quotient and remainder of a by b over Z/NZ. *)
Definition divided (N : Z) (a b q r : poly) : Prop :=
  equal N a (q * b + r) /\ (size N r < length b)%nat.

(* y is the square root of a modulo x^k whose constant term is 1. *)
Definition series_root_of (N : Z) (k : nat) (a y : poly) : Prop :=
  agree N 1 y [1] /\ agree N k (y * y) a.
