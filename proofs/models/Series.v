(* core/doubling.c, halving.c, series_heron.c and half of classical_poly.c: series over Z/NZ. *)
From Quorem Require Export models.Trace.
Local Open Scope Z_scope.

(* Give 1/g and a/g, to a number of terms. *)
Definition series_inverter := poly -> nat -> run poly.
Definition series_divider := poly -> poly -> nat -> run poly.

Definition first_term (N : Z) (g : poly) : poly := [invert N (coefficient g 0)].

Definition check_inverse (stage name : string) (N : Z) (g h : poly) (k : nat) : run poly :=
  let here := within stage (Z.of_nat k) in
  show_series here "h" N h ;;
  check_series here name N (cut N k (g * h)) [1] ;;
  done h.

Definition double (N : Z) (k : nat) (g h : poly) : poly := cut N (2 * k) (h + h - g * (h * h)).

Definition doubling_inverse (N : Z) : series_inverter := fun g terms =>
  h <- check_inverse "doubling" "doubling_terms" N g (first_term N g) 1 ;;
  h <- for_each (Z.log2_up (Z.of_nat terms)) h (fun i h =>
    let k := Z.to_nat (2 ^ (i - 1)) in
    check_inverse "doubling" "doubling_terms" N g (double N k g h) (2 * k)) ;;
  done (cut N terms h).

Definition half_up (n : nat) : nat := ((n + 1) / 2)%nat.

(* From half_up n correct terms to n. *)
Definition extend (N : Z) (n : nat) (g h : poly) : poly :=
  let k := half_up n in
  let excess := skipn k (cut N n (g * h)) in
  cut N n (h - shifted k (cut N (n - k) (h * excess))).

(* Halves n until it is at most `direct`, where `start` gives the inverse. *)
Fixpoint halve_down (fuel : nat) stage name (N : Z) (direct : nat) (start : nat -> run poly) g n :=
  match fuel with
  | O => done []
  | S fuel =>
    h <- (if (n <=? direct)%nat then start n
          else h <- halve_down fuel stage name N direct start g (half_up n) ;;
               done (extend N n g h)) ;;
    check_inverse stage name N g h n
  end.

Definition halving_inverse (N : Z) : series_inverter := fun g terms =>
  halve_down terms "halving" "halving_terms" N 1 (fun _ => done (first_term N g)) g terms.

(* Adds block x^i to the quotient, and takes g times that from the rest. *)
Definition cancel (N : Z) (len i : nat) (g block : poly) (state : poly * poly) : poly * poly :=
  (cut N len (fst state + shifted i block), cut N len (snd state - shifted i (block * g))).

Definition check_quotient (here : place) (N : Z) (a g q : poly) (terms : nat) : run poly :=
  check_series here "quotient_terms" N (cut N terms (q * g)) (cut N terms a) ;;
  done q.

Definition classical_series_divide (N : Z) : series_divider := fun a g terms =>
  let mu := invert N (coefficient g 0) in
  state <- for_each (Z.of_nat terms) ([], a) (fun j state =>
    let i := Z.to_nat (j - 1) in
    let c := (coefficient (snd state) i * mu) mod N in
    show (within "classical" (j - 1)) "coefficient" c ;;
    done (cancel N terms i g [c] state)) ;;
  check_quotient (within "classical" (Z.of_nat terms - 1)) N a g (cut N terms (fst state)) terms.

Definition division_by_inverse (N : Z) (inverse : series_inverter) : series_divider :=
  fun a g terms => h <- inverse g terms ;; done (cut N terms (a * h)).

(* (y + q) / 2, for an odd N. *)
Definition mean (N : Z) (n : nat) (y q : poly) : poly := cut N n ((y + q) * [(N / 2 + 1)%Z]).

Fixpoint series_root_levels (fuel : nat) (N : Z) (divide : series_divider) a n : run poly :=
  match fuel with
  | O => done []
  | S fuel =>
    y <- (if (n <=? 1)%nat then done [1]
          else y <- series_root_levels fuel N divide a (half_up n) ;;
               q <- divide a y n ;;
               done (mean N n y q)) ;;
    let here := within "heron" (Z.of_nat n) in
    show_series here "y" N y ;;
    check_series here "series_root" N (cut N n (y * y)) (cut N n a) ;;
    done y
  end.
