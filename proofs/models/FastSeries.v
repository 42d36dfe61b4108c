(* core/fast/series.c. A plan is a block length, 0 for the recurrence alone, and the largest
   number of terms of an inverse that is left to the recurrence. *)
From Quorem Require Export models.PolynomialDivision.
Local Open Scope nat_scope.

(* Each term is what the earlier ones leave of a's, over g's first. *)
Definition recurrence (N : Z) : series_divider := fun a g terms =>
  let unit := invert N (coefficient g 0) in
  show (within "recurrence" 0) "unit" unit ;;
  check (within "recurrence" 0) "unit_inverse" ((unit * coefficient g 0) mod N)%Z Equal 1%Z ;;
  for_each (Z.of_nat terms) [] (fun j q =>
    let sum := (coefficient (q * g) (length q) mod N)%Z in
    let c := (((coefficient a (length q) - sum) * unit) mod N)%Z in
    show (within "recurrence" (j - 1)) "sum" sum ;;
    show (within "recurrence" (j - 1)) "coefficient" c ;;
    done (q ++ [c])%list).

Definition fast_inverse_from (N : Z) (direct : nat) : series_inverter := fun g terms =>
  halve_down terms "fast inverse" "fast_inverse" N (Nat.max direct 1) (recurrence N [1%Z] g) g terms.

Definition fast_series_invert (N : Z) (block direct : nat) : series_inverter := fun g terms =>
  fast_inverse_from N (if block =? 0 then terms else direct) g terms.

(* Gives the first terms of a/g, and the first `len` coefficients of what they leave of a. *)
Definition fast_quotient (N : Z) (block direct : nat) a g (terms len : nat) : run (poly * poly) :=
  if block =? 0 then
    q <- recurrence N a g terms ;;
    show_series (within "recurrence" (Z.of_nat terms)) "q" N q ;;
    q <- check_quotient (within "recurrence" (Z.of_nat terms)) N a g q terms ;;
    done (cancel N len 0 g q ([], a))
  else
    let k := Nat.min block terms in
    h <- fast_inverse_from N direct g k ;;
    for_each (Z.of_nat ((terms - 1) / k + 1)) ([], a) (fun j state =>
      let i := Z.to_nat (j - 1) * k in
      let l := Nat.min k (terms - i) in
      let u := skipn i (snd state) in
      let q := cut N l (u * h) in
      let here := within "fast quotient" (Z.of_nat i) in
      show_series here "q" N q ;;
      check_series here "fast_block" N (cut N l (q * g)) (cut N l u) ;;
      done (cancel N len i g q state)).

Definition fast_series_divide (N : Z) (block direct : nat) : series_divider := fun a g terms =>
  state <- fast_quotient N block direct a g terms terms ;;
  done (cut N terms (fst state)).

Definition fast_poly_divide (N : Z) (block direct : nat) : poly_divider := fun a b =>
  let m := length b - 1 in
  let terms := length a - m in
  state <- fast_quotient N block direct (reverse (length a) a) (reverse (length b) b) terms (length a) ;;
  done (reverse terms (cut N terms (fst state)), reverse m (skipn terms (snd state))).
