(* core/long_division.c. A division by a power of the base only picks out digits. *)
From Quorem Require Export models.Trace models.Word.
Local Open Scope Z_scope.

Definition at_digit (i : Z) : place := within "long division" i.

Definition prepare_divisor (B leading : Z) : run word_divisor :=
  let d := word_divisor_of (word_bits B) leading in
  let here := within "normalisation" 0 in
  show here "word reciprocal" (inverse_word d) ;;
  check here "word_reciprocal" (word d * word d - 1 - (word d + inverse_word d) * filled d)%Z
    Below (filled d) ;;
  done d.

Definition shown_step (i : Z) (d : word_divisor) (x : Z) : run word_step :=
  let s := divide_words d x in
  show (at_digit i) "candidate" (candidate s) ;;
  show (at_digit i) "lowered" (lowered s) ;;
  show (at_digit i) "trial" (word_q s) ;;
  done s.

Definition by_one_digit (B : Z) : divider := fun a b =>
  d <- prepare_divisor B b ;;
  let m := digits B a in
  state <- for_each m (0, 0, 0) (fun j '(q, rest, worst) =>
    let x := rest * B + (a / B ^ (m - j)) mod B in
    s <- shown_step (m - j) d x ;;
    done (q * B + word_q s, word_r s, Z.max worst (x - word_q s * b))) ;;
  check (at_digit 0) "two_by_one" (snd state) Below b ;;
  done (fst state).

(* qr_digits_div_1: the same steps, with no observer. *)
Definition unscale (B a scale : Z) : Z := fst (result (by_one_digit B a scale)).

(* Lowers the digit while it is too large for u of three digits by v of two. *)
Fixpoint lower_digit (fuel : nat) (B u v digit : Z) : Z :=
  let rest := u / B - digit * (v / B) in
  match fuel with
  | S fuel => if (rest <? B) && (rest * B + u mod B <? digit * (v mod B))
              then lower_digit fuel B u v (digit - 1) else digit
  | O => digit
  end.

(* The largest of each over the digits so far. *)
Record progress := { word_rest : Z; corrections : Z; add_backs : Z; drop : Z }.

(* The digit of u by v, whose second digit has the place `unit`. *)
Definition next_digit (B unit i : Z) (d : word_divisor) (u v : Z) (p : progress) : run (Z * progress) :=
  let leading := v / unit / B in
  let head := Z.min (u / unit / B) (leading * B - 1) in
  s <- shown_step i d head ;;
  let refined := lower_digit 3 B (u / unit) (v / unit) (word_q s) in
  let rest := u - refined * v in
  let digit := if rest <? 0 then refined - 1 else refined in
  show (at_digit i) "refined" refined ;;
  show (at_digit i) "digit" digit ;;
  show (at_digit i) "rest" (u - digit * v)%Z ;;
  done (digit, {| word_rest := Z.max (word_rest p) (head - word_q s * leading);
                  corrections := Z.max (corrections p) (word_q s - refined);
                  add_backs := Z.max (add_backs p) (Z.b2z (rest <? 0) + Z.b2z (rest + v <? 0));
                  drop := Z.max (drop p) (word_q s - digit) |}).

Definition scale_for (B leading : Z) : Z :=
  if B =? 2 ^ 64 then 2 ^ (64 - bits leading) else B / (leading + 1).

Definition by_many_digits (B : Z) : divider := fun a b =>
  let places := digits B a - digits B b + 1 in
  let unit := B ^ (digits B b - 2) in
  let scale := scale_for B (b / (unit * B)) in
  let v := b * scale in
  let leading := v / unit / B in
  show (within "normalisation" 0) "scale" scale ;;
  check (within "normalisation" 0) "scaled_divisor" (B / 2)%Z AtMost leading ;;
  d <- prepare_divisor B leading ;;
  state <- for_each places (0, a * scale, Build_progress 0 0 0 0) (fun j '(q, rest, p) =>
    let i := places - j in
    next <- next_digit B unit i d (rest / B ^ i) v p ;;
    done (q + fst next * B ^ i, rest - fst next * v * B ^ i, snd next)) ;;
  check (at_digit 0) "two_by_one" (word_rest (snd state)) Below leading ;;
  check (at_digit 0) "three_by_two" (corrections (snd state)) AtMost 2%Z ;;
  check (at_digit 0) "add_back" (add_backs (snd state)) AtMost 1%Z ;;
  check (at_digit 0) "trial_digit" (drop (snd state)) AtMost 2%Z ;;
  let (q, rest) := fst state in
  done (q, if B =? 2 ^ 64 then Z.shiftr rest (Z.log2 scale) else unscale B rest scale).

Definition long_divide (B : Z) : divider := fun a b =>
  division <- (if digits B a <? digits B b then done (0, a)
               else if digits B b =? 1 then by_one_digit B a b else by_many_digits B a b) ;;
  show (at_digit 0) "q" (fst division) ;;
  show (at_digit 0) "r" (snd division) ;;
  check (at_digit 0) "remainder_range" (snd division) Below b ;;
  done division.
