(* core/heron.c: the square root of an integer, with any division. *)
From Quorem Require Export models.Trace.
Local Open Scope Z_scope.

Definition heron_step (divide : divider) (a y : Z) : run Z :=
  division <- divide a y ;;
  let next := (y + fst division) / 2 in
  let here := within "heron" (bits a) in
  show here "a" a ;;
  show here "y" y ;;
  show here "quotient" (fst division) ;;
  show here "next" next ;;
  check here "heron_error" (4 * y ^ 2 * (next ^ 2 - a))%Z AtMost ((y ^ 2 - a) ^ 2)%Z ;;
  check here "heron_descent" next Below y ;;
  done next.

Definition check_root (a s : Z) : run Z :=
  let here := within "heron" (bits a) in
  check here "root_low" (s ^ 2)%Z AtMost a ;;
  check here "root_high" a Below ((s + 1) ^ 2)%Z ;;
  done s.

Fixpoint heron_levels (fuel : nat) (divide : divider) (a : Z) : run Z :=
  match fuel with
  | O => check_root a 0
  | S fuel =>
    let k := (bits a - 1) / 4 in
    y <- (if 0 <? k then upper <- heron_levels fuel divide (a / 2 ^ (2 * k)) ;;
                         done ((upper + 1) * 2 ^ k)
          else done 4) ;;
    y <- heron_step divide a y ;;
    s <- (if a <? y ^ 2 then heron_step divide a y else done y) ;;
    check_root a s
  end.

Definition heron_root (divide : divider) (a : Z) : run Z :=
  heron_levels (Z.to_nat (bits a)) divide a.
