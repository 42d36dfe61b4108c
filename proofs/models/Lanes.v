(* core/arith/residues.inc on one lane, and the count of primes in transform.c. *)
From Coq Require Export ZArith List.
Export ListNotations.
Local Open Scope Z_scope.

Definition transform_primes := [998244353; 1053818881; 1051721729; 1045430273; 1012924417; 1007681537].

(* What a lane of 32 bits keeps. *)
Definition wrap (x : Z) : Z := x mod 2 ^ 32.

Definition reduce (x bound : Z) : Z := Z.min x (wrap (x - bound)).

Definition quotient_of (p w : Z) : Z := 2 ^ 32 * w / p.
Definition times (p x w : Z) : Z := wrap (x * w - x * quotient_of p w / 2 ^ 32 * p).

(* 2 - p is the inverse of p modulo 2^32. *)
Definition shift_down (p high low : Z) : Z := wrap (high + p - wrap (low * (2 - p)) * p / 2 ^ 32).

Definition split_lane (p x wy : Z) : Z * Z :=
  let u := reduce x (2 * p) in (wrap (u + wy), wrap (u + 2 * p - wy)).

Definition join_lane (p x y : Z) : Z * Z := (reduce (wrap (x + y)) (2 * p), wrap (x + 2 * p - y)).

Definition sum_of_products (terms : list (Z * Z)) : Z :=
  fold_right (fun term sum => fst term * snd term + sum) 0 terms.

Definition leaf (p : Z) (terms : list (Z * Z)) : Z :=
  let sum := sum_of_products terms mod 2 ^ 64 in
  reduce (shift_down p (reduce (sum / 2 ^ 32) (2 * p)) (wrap sum)) (2 * p).

(* One step towards a digit of Garner's: takes away an earlier digit v, and multiplies by w. *)
Definition garner_step (p x v w : Z) : Z := times p (wrap (x + 2 * p - v)) w.

Definition bit_length (x : Z) : Z := Z.log2_up (x + 1).

Definition primes_needed (largest terms : Z) : Z :=
  (2 * bit_length largest + bit_length (Z.max terms 1 - 1)) / 30 + 1.

Definition product_of_first (k : Z) : Z := fold_right Z.mul 1 (firstn (Z.to_nat k) transform_primes).
