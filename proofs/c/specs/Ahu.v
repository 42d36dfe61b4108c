(* core/ahu.c, in base 2^64. The contracts of assumed/RadixOperations.v are taken for granted. Newton.v
   says how to read this. *)
From Quorem Require Export c.specs.Newton.
Local Open Scope Z_scope.

Definition qr_word_bits_spec := forall x, is_word x -> c_qr_word_bits x = Some (Z.log2_up (x + 1)).

Definition power_of_2_from_spec := forall n, 1 <= n <= MOST -> c_power_of_2_from n = Some (2 ^ Z.log2_up n).

(* With bounds on, this includes that no level breaks one: the correction is at most 4. *)
Definition reciprocal_spec := forall (B : Z) levels (p : Z) cx P, let n := 2 ^ levels in
  B = W -> 0 <= levels <= 56 -> 2 ^ (n - 1) <= p < 2 ^ n -> (P == p)%Q ->
  yields (@c_reciprocal B cx P n) (fun '(A, cx') => (A == (2 ^ (2 * n - 1) / p)%Z)%Q /\ same_but_stage cx cx').

Definition qr_ahu_reciprocal_spec := forall (B : Z) cx (p : Z), B = W -> 0 < p -> bits p <= MOST ->
  yields (@c_qr_ahu_reciprocal B cx p) (fun '(A, cx') => (A == (2 ^ (2 * bits p - 1) / p)%Z)%Q /\ same_but_stage cx cx').

(* y is the integer b, with the point moved before its first bit. *)
Definition binary_inverse_spec := forall (B : Z) (b : Z) cx y precision,
  B = W -> 0 < b -> bits b <= MOST -> 1 <= precision < MOST -> (y == normalized 2 b)%Q ->
  yields (@c_binary_inverse B cx y precision (bits b)) (fun '(x, cx') => (abs (1 - x * y) <= 2 ^ (- precision))%Q /\ same_but_stage cx cx').
