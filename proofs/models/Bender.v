(* core/bisect.c and core/binary_newton.c: two ways to 1/y, for 1/2 <= y < 1. Qred puts a fraction
   in lowest terms, and changes no value. *)
From Quorem Require Export models.Recovery.

Definition halve (y : Q) (interval : Q * Q) : Q * Q :=
  let (low, high) := interval in
  let x := Qred ((low + high) * (1 # 2)) in
  if 1 <=? x * y then (low, x) else (x, high).

Definition bisect_inverse : binary_inverter := fun b precision =>
  let y := normalized 2 b in
  last <- for_each precision (1, 2) (fun i interval =>
    let low := fst (halve y interval) in
    let high := snd (halve y interval) in
    let here := within "bisect" i in
    show here "low" low ;;
    show here "high" high ;;
    check here "bisect_low" (low * y) Below 1 ;;
    check here "bisect_high" 1 AtMost (high * y) ;;
    check here "bisect_width" (high - low) Equal (2 ^ (- i)) ;;
    done (halve y interval)) ;;
  done (fst last).

Definition binary_head (y : Q) (i : Z) : Q := chop 2 (2 ^ (i + 1)) y.
Definition binary_product (y : Q) (i : Z) (x : Q) : Q := x * (2 - x * binary_head y i).
Definition binary_step (y : Q) (i : Z) (x : Q) : Q := chop 2 (2 ^ (i + 1)) (binary_product y i x).

Definition binary_newton_inverse : binary_inverter := fun b precision =>
  let y := normalized 2 b in
  show (within "binary-newton" 0) "x" (3 # 2) ;;
  for_each (Z.max 1 (Z.log2_up precision)) (3 # 2) (fun i x =>
    let next := binary_step y i x in
    let error := abs (1 - next * y) in
    let here := within "binary-newton" i in
    show here "head" (binary_head y i) ;;
    show here "product" (binary_product y i x) ;;
    show here "x" next ;;
    check here "binary_newton_error" error AtMost ((3 # 4) * 2 ^ (- 2 ^ i)) ;;
    check here "binary_newton_step" error AtMost
      ((1 - x * y) * (1 - x * y) + 3 * 2 ^ (- 2 ^ (i + 1))) ;;
    done next).
