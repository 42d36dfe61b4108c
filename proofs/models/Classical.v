(* core/classical.c: long division as it is taught. *)
From Quorem Require Export models.LongDivision.
Local Open Scope Z_scope.

(* The next digit of u / v, guessed from two digits of u and one of v, whose place is `unit`. *)
Definition trial (B unit u v : Z) : Z := Z.min (u / unit / (v / unit)) (B - 1).

(* Lowers the digit, and adds v back, while the rest is negative. *)
Fixpoint add_back_from (fuel : nat) (v digit rest : Z) : Z :=
  match fuel with
  | S fuel => if rest <? 0 then add_back_from fuel v (digit - 1) (rest + v) else digit
  | O => digit
  end.

Definition classical_divide (B : Z) : divider := fun a b =>
  let n := digits B b in
  let places := Z.max (digits B a) n - n + 1 in
  let unit := B ^ (n - 1) in
  let scale := B / (b / unit + 1) in
  let v := b * scale in
  let here := within "scaling" 0 in
  show here "scale" scale ;;
  show here "dividend" (a * scale)%Z ;;
  show here "divisor" v ;;
  state <- for_each places (0, a * scale) (fun j '(q, rest) =>
    let i := places - j in
    let u := rest / B ^ i in
    let digit := add_back_from 3 v (trial B unit u v) (u - trial B unit u v * v) in
    let here := within "classical" i in
    show here "trial" (trial B unit u v) ;;
    show here "digit" digit ;;
    show here "remainder" (u - digit * v)%Z ;;
    check here "trial_digit" (trial B unit u v - digit)%Z AtMost 2%Z ;;
    done (q + digit * B ^ i, rest - digit * v * B ^ i)) ;;
  done (fst state, unscale B (snd state) scale).
