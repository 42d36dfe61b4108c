(* core/ahu.c: the recursive reciprocal of Aho, Hopcroft and Ullman. *)
From Quorem Require Export models.Recovery.
Local Open Scope Z_scope.

(* D for P of n bits, from the reciprocal C of its upper half. *)
Definition ahu_newton (n P C : Z) : Z := 2 ^ (3 * (n / 2)) * C - P * (C * C).

(* Tries adding 4, then 2, then 1. *)
Definition correction (P residual : Z) : Z :=
  fold_left (fun sum more => if (sum + more) * P <=? residual then sum + more else sum) [4; 2; 1] 0.

(* floor(2^(2n-1) / P), for P of n = 2^levels bits. *)
Fixpoint ahu (levels : nat) (P : Z) : run Z :=
  match levels with
  | O => done 2
  | S lower =>
    let n := 2 ^ Z.of_nat levels in
    C <- ahu lower (P / 2 ^ (n / 2)) ;;
    let D := ahu_newton n P C in
    let A := D / 2 ^ (n - 1) in
    let residual := 2 ^ (2 * n - 1) - P * A in
    let here := within "ahu" n in
    show here "P" P ;;
    show here "C" C ;;
    show here "D" D ;;
    show here "A" A ;;
    check here "ahu_underestimate" (P * A)%Z AtMost (2 ^ (2 * n - 1))%Z ;;
    check here "ahu_residual" residual Below (5 * P)%Z ;;
    show here "correction" (correction P residual) ;;
    show here "reciprocal" (A + correction P residual)%Z ;;
    check here "ahu_correction" (correction P residual) AtMost 4%Z ;;
    done (A + correction P residual)
  end.

(* The reciprocal of p with zeros appended up to 2^levels bits. *)
Definition ahu_padded (levels p : Z) : run Z :=
  ahu (Z.to_nat levels) (p * 2 ^ (2 ^ levels - bits p)).

Definition ahu_reciprocal (p : Z) : run Z :=
  let levels := Z.log2_up (bits p) in
  A <- ahu_padded levels p ;;
  done (A / 2 ^ (2 ^ levels - bits p)).

Definition ahu_inverse : binary_inverter := fun b precision =>
  let levels := Z.log2_up (Z.max (bits b) (precision + 1)) in
  A <- ahu_padded levels b ;;
  done (A * 2 ^ (1 - 2 ^ levels))%Q.
