(* Radix-point numbers in base B, as the rational numbers that they stand for. *)
From Coq Require Export ZArith QArith Qabs Qround.

(* An integer may stand wherever a rational is expected. *)
Coercion inject_Z : Z >-> Q.

Notation abs := Qabs.
Notation floor := Qfloor.
Notation "x <=? y" := (Qle_bool x y) : Q_scope.

(* How many of p, p B, p B^2, ... are at most n. *)
Fixpoint count_powers (fuel : nat) (B n p : Z) : Z :=
  match fuel with
  | S fuel => if (p <=? n)%Z then 1 + count_powers fuel B n (B * p) else 0
  | O => 0
  end.

(* The number of digits of an integer n >= 0. Zero has none. *)
Definition digits (B n : Z) : Z := count_powers (S (Z.to_nat (Z.log2 n))) B n 1.

Notation bits := (digits 2).

(* The integer n > 0 with the point moved before its first digit: 1/B <= normalized B n < 1. *)
Definition normalized (B n : Z) : Q := n * B ^ (- digits B n).

(* The e with B^(e-1) <= x < B^e, for x > 0: the number of digits before the point. *)
Definition magnitude (B : Z) (x : Q) : Z :=
  let e := (digits B (Qnum x) - digits B (Zpos (Qden x)))%Z in
  if B ^ e <=? x then e + 1 else e.

(* x >= 0, cut after the given number of places behind the point. *)
Definition chop (B places : Z) (x : Q) : Q := floor (B ^ places * x) * B ^ (- places).

(* x > 0, cut to its l leading digits. *)
Definition truncate (B l : Z) (x : Q) : Q := chop B (l - magnitude B x) x.

(* How many places n/d takes behind the point, for 0 <= n < d. *)
Fixpoint count_places (fuel : nat) (B n d : Z) : Z :=
  match fuel with
  | S fuel => if (n =? 0)%Z then 0 else 1 + count_places fuel B ((B * n) mod d) d
  | O => 0
  end.

(* The digits of x > 0 from the first that is not zero to the last. *)
Definition significant_digits (B : Z) (x : Q) : Z :=
  let y := B ^ (- magnitude B x) * x in
  let d := Zpos (Qden y) in
  count_places (S (Z.to_nat (Z.log2 d))) B (Qnum y) d.
