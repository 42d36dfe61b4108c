(* core/reversal.c and the other half of classical_poly.c: division of polynomials over Z/NZ. *)
From Quorem Require Export models.Series.
Local Open Scope Z_scope.

(* Gives the quotient and remainder of a by b, for an a that is no shorter. *)
Definition poly_divider := poly -> poly -> run (poly * poly).

Definition leading (b : poly) : Z := coefficient b (length b - 1).

Definition classical_poly_divide (N : Z) : poly_divider := fun a b =>
  let m := (length b - 1)%nat in
  let terms := (length a - m)%nat in
  let mu := invert N (leading b) in
  state <- for_each (Z.of_nat terms) ([], a) (fun j '(q, r) =>
    let i := (terms - Z.to_nat j)%nat in
    let c := (coefficient r (i + m) * mu) mod N in
    let r := cut N (length a) (r - shifted i (scale c b)) in
    let here := within "classical" (Z.of_nat i) in
    show here "coefficient" c ;;
    show_series here "remainder" N (cut N (length b) (skipn i r)) ;;
    done ((q + shifted i [c])%poly, r)) ;;
  done state.

Definition reversal_divide (N : Z) (divide : series_divider) : poly_divider := fun a b =>
  let terms := (length a - (length b - 1))%nat in
  let here := within "reversal" (Z.of_nat terms) in
  show_series here "rev_a" N (reverse (length a) a) ;;
  show_series here "rev_b" N (reverse (length b) b) ;;
  rev_q <- divide (reverse (length a) a) (reverse (length b) b) terms ;;
  let q := reverse terms rev_q in
  let r := cut N (length a) (a - q * b) in
  show_series here "rev_q" N rev_q ;;
  show_series here "quotient" N q ;;
  show_series here "remainder" N r ;;
  done (q, r).
