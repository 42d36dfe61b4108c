(* core/fast/reciprocal.c and divide.c. A plan is a block length, 0 for long division, and the
   largest precision that is left to long division. *)
From Quorem Require Export models.LongDivision.
Local Open Scope Z_scope.

(* V: the divisor at precision t, rounded up. *)
Definition rounded_up (B b t : Z) : Z := b * B ^ t / B ^ digits B b + 1.

Definition lower_precision (t : Z) : Z := (t + 1) / 2 + 3.

(* E and X, from the reciprocal Y at the lower precision h. *)
Definition newton_residual (B t h V Y : Z) : Z := B ^ (t + h) - V * Y.
Definition newton_update (B t h Y E : Z) : Z := Y * B ^ (t - h) + Y * (E / B ^ (h - 2)) / B ^ (h + 2).

Fixpoint fast_levels (fuel : nat) (B direct b t : Z) : run Z :=
  match fuel with
  | O => done 0
  | S fuel =>
    let V := rounded_up B b t in
    let h := lower_precision t in
    let here := within "fast reciprocal" t in
    X <- (if t <=? Z.max direct 7 then division <- long_divide B (B ^ (2 * t)) V ;; done (fst division)
          else Y <- fast_levels fuel B direct b h ;;
               let E := newton_residual B t h V Y in
               show here "E" E ;;
               check here "fast_residual" E Below (2 * B ^ (t + 1))%Z ;;
               done (newton_update B t h Y E)) ;;
    show here "X" X ;;
    check here "fast_underestimate" (V * X)%Z AtMost (B ^ (2 * t))%Z ;;
    check here "fast_reciprocal" (B ^ (2 * t) - V * X)%Z Below (2 * V)%Z ;;
    done X
  end.

(* The quotient of u by b of n digits, or one less, from the reciprocal X at precision t. *)
Definition block_estimate (B n t X u : Z) : Z := X * (u / B ^ (n - 2)) / B ^ (t + 2).

Definition divide_in_blocks (B k direct : Z) : divider := fun a b =>
  let n := digits B b in
  let blocks := (digits B a - n) / k + 1 in
  X <- fast_levels (Z.to_nat (k + 3)) B direct b (k + 3) ;;
  for_each blocks (0, a) (fun j '(quotient, rest) =>
    let i := (blocks - j) * k in
    let u := rest / B ^ i in
    let estimate := block_estimate B n (k + 3) X u in
    let here := within "fast division" i in
    show here "estimate" estimate ;;
    check here "fast_estimate" (u - estimate * b)%Z Below (2 * b)%Z ;;
    let q := if b <=? u - estimate * b then estimate + 1 else estimate in
    show here "q" q ;;
    show here "r" (u - q * b)%Z ;;
    done (quotient + q * B ^ i, rest - q * b * B ^ i)).

Definition fast_divide (B block direct : Z) : divider := fun a b =>
  if (digits B b <=? digits B a) && (0 <? block) && (1 <? digits B b)
  then divide_in_blocks B block direct a b else long_divide B a b.
