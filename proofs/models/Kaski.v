(* core/initial.c and core/newton.c: Kaski's division in base B with g guard digits. *)
From Quorem Require Export models.LongDivision models.Recovery.

(* The initial approximation for a divisor whose first four digits are the integer beta. *)
Definition entry (B beta : Z) : Q := (B ^ 7 / beta)%Z * B ^ (-3).
Definition first_four (B : Z) (v : Q) : Z := floor (B ^ 4 * v).
Definition initial (B : Z) (v : Q) : Q := entry B (first_four B v).

Definition has_table (B : Z) : bool := (B <=? 4)%Z.

Definition worst_error_of_entry (B beta : Z) : Q :=
  let low := abs (1 - entry B beta * (beta * B ^ (-4))) in
  let high := abs (1 - entry B beta * ((beta + 1) * B ^ (-4))) in
  if low <=? high then high else low.

Definition start (B : Z) (v : Q) : run Q :=
  mu <- (if has_table B then done (initial B v)
         else division <- long_divide B (B ^ 7)%Z (first_four B v) ;; done (fst division * B ^ (-3))) ;;
  let here := within "initial" 2 in
  show here "v" v ;;
  show here "head" (first_four B v * B ^ (-4)) ;;
  show here "mu" mu ;;
  (if has_table B
   then check here "table_entry" (worst_error_of_entry B (first_four B v)) AtMost (B ^ (-2)) ;;
        done tt
   else done tt) ;;
  check here "initial_error" (abs (1 - mu * v)) AtMost (B ^ (-2)) ;;
  done mu.

Definition refine (B g t : Z) (v mu : Q) : run Q :=
  let head := truncate B (2 * t - 1 + g) v in
  let product := (2 - mu * head) * mu in
  let next := truncate B (2 * t - 1 + g) product in
  let d := mu * v - 1 in
  let d1 := abs (head - v) in
  let d2 := abs (next - product) in
  let error := abs (1 - next * v) in
  let here := within "newton" t in
  show here "head" head ;;
  show here "product" product ;;
  show here "mu" next ;;
  check here "divisor_truncation" d1 Below (B ^ (1 - 2 * t - g)) ;;
  check here "step_truncation" d2 Below (B ^ (magnitude B product - 1 + 2 - 2 * t - g)) ;;
  check here "newton_step" error AtMost (B ^ (1 - 2 * t)) ;;
  check here "newton_sharp" error AtMost (d * d + mu * mu * v * d1 + v * d2) ;;
  check here "product_digits" (significant_digits B product) AtMost (4 * t + 3 * g + 2)%Z ;;
  check here "inverse_digits" (significant_digits B next) AtMost (2 * t - 1 + g)%Z ;;
  done next.

(* Steps at t = 2, 3, 5, 9, ..., for as long as t is below the precision. *)
Definition newton_inverse (B g : Z) (v : Q) (precision : Z) : run Q :=
  mu <- start B v ;;
  for_each (Z.log2_up (precision - 1)) mu (fun i => refine B g (2 ^ (i - 1) + 1) v).

Definition newton_divide (B g : Z) : divider := fun a b =>
  mu <- newton_inverse B g (normalized B b) (digits B a - digits B b + 1) ;;
  recover a b (mu * B ^ (- digits B b)).
