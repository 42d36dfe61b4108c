(* core/recover.c: from an approximate inverse to the quotient. *)
From Quorem Require Export models.Trace.

Definition estimate (a : Z) (gamma : Q) : Z := floor (a * gamma).

Definition recover (a b : Z) (gamma : Q) : run (Z * Z) :=
  let q := estimate a gamma in
  let r := (a - q * b)%Z in
  let here := within "recovery" 0 in
  show here "gamma" gamma ;;
  show here "product" (a * gamma) ;;
  show here "estimate" q ;;
  check here "estimate_above" (q * b - a)%Z AtMost b ;;
  check here "estimate_below" r Below (2 * b)%Z ;;
  let fixed := (if r <? 0 then (q - 1, r + b) else if b <=? r then (q + 1, r - b) else (q, r))%Z in
  show here "quotient" (fst fixed) ;;
  show here "remainder" (snd fixed) ;;
  done fixed.

(* Given b and a precision, an x with |1 - x y| <= 2^-precision, where y = normalized 2 b. *)
Definition binary_inverter := Z -> Z -> run Q.

Definition divide_by_binary_inverse (inverse : binary_inverter) : divider := fun a b =>
  show (within "scaling" 0) "y" (normalized 2 b) ;;
  x <- inverse b (Z.max (bits a - bits b + 1) 1) ;;
  recover a b (x * 2 ^ (- bits b)).
