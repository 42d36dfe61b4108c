(* The parts of core/radix.c, context.h, events.c and arith/workspace.c that long division uses.
   Vocabulary.v says how to read this. *)
From Quorem Require Export c.specs.Digits.

(* ---- The workspace and the context ---- *)

(* The operation's arrays lie below this address. *)
Notation top cx := (next_free (qr_context_ws cx)).

Notation changed cx ws stage step :=
  (Build_qr_context (qr_context_checked cx) (qr_context_observer cx) ws (qr_context_base cx) (qr_context_modulus cx) stage step).

(* Only the stage and step that events are named by have changed. *)
Definition same_but_stage cx cx' := exists stage step, cx' = changed cx (qr_context_ws cx) stage step.

(* So has the workspace, which has not shrunk. *)
Definition grown cx cx' := exists ws stage step, cx' = changed cx ws stage step /\ top cx <= next_free ws.

(* The only cells that have changed lie in what was taken from the workspace. *)
Notation same_but_taken cx cx' m m' := (same_outside m m' (top cx) (top cx' - top cx)).

Definition qr_enter_spec := forall cx stage step, c_qr_enter cx stage step = Some (changed cx (qr_context_ws cx) stage step).

Definition qr_take_copy_spec := forall ws words n length m,
  is_length n -> is_length length -> vector W m words n -> n = 0 \/ words + n <= next_free ws ->
  yields (c_qr_take_copy ws words n length m) (fun '(p, ws', m') =>
    p = next_free ws /\ p + length <= next_free ws' /\ same_outside m m' p length /\
    forall i, 0 <= i < length -> m' (p + i) = terms m words n i).

Definition qr_take_zeros_spec := forall ws length m, is_length length ->
  yields (c_qr_take_zeros ws length m) (fun '(p, ws', m') =>
    p = next_free ws /\ p + length <= next_free ws' /\ written 1 m m' p length).

(* ---- Radix-point numbers ---- *)

Notation digits_of x := (qr_radix_digits x).
Notation length_of x := (qr_radix_length x).
Notation exponent_of x := (qr_radix_exponent x).
Notation width_of x := (exponent_of x + length_of x).

(* The normal form of radix.h. *)
Definition normal B m x :=
  is_length (length_of x) /\ - LONGEST < exponent_of x /\ width_of x < LONGEST /\ vector B m (digits_of x) (length_of x) /\
  (length_of x = 0 /\ exponent_of x = 0 /\ qr_radix_negative x = false \/
   0 < length_of x /\ 0 < m (digits_of x) /\ 0 < m (digits_of x + (length_of x - 1))).

(* |x| and x in units of B^low, for a `low` that is at most the exponent. *)
Definition units B m low x := number B m (digits_of x) (length_of x) * B ^ (exponent_of x - low).
Definition signed_units B m low x := if qr_radix_negative x then - units B m low x else units B m low x.

(* x is the natural number `value`. *)
Definition natural B m x value := normal B m x /\ qr_radix_negative x = false /\ 0 <= exponent_of x /\ units B m 0 x = value.

Notation lies_below x p := (length_of x = 0 \/ digits_of x + length_of x <= p).

Definition qr_width_spec := forall x, is_length (length_of x) -> - LONGEST < exponent_of x < LONGEST ->
  c_qr_width x = Some (width_of x).

Definition qr_radix_of_spec := forall B p n exponent m,
  2 <= B <= W -> is_length n -> - LONGEST < exponent < LONGEST - n -> vector B m p n ->
  yields (c_qr_radix_of p n exponent m) (fun x =>
    normal B m x /\ qr_radix_negative x = false /\ units B m exponent x = number B m p n /\ lies_below x (p + n) /\
    (length_of x = 0 \/ exponent <= exponent_of x)).

Definition spread_spec := forall B cx x low length m,
  2 <= B <= W -> normal B m x -> lies_below x (top cx) -> is_length length ->
  - LONGEST < low <= exponent_of x -> width_of x - low <= length ->
  yields (c_spread cx x low length m) (fun '(p, cx', m') => grown cx cx' /\ p = top cx /\ p + length <= top cx' /\
    written B m m' p length /\ number B m' p length = units B m low x).

Definition qr_integer_digits_spec := forall B value cx x m, 2 <= B <= W -> natural B m x value -> lies_below x (top cx) ->
  yields (c_qr_integer_digits cx x m) (fun '(p, cx', m') => grown cx cx' /\ same_but_taken cx cx' m m' /\
    p + width_of x <= top cx' /\ vector B m' p (width_of x) /\ number B m' p (width_of x) = value).

Definition comparable B m low a b := 2 <= B <= W /\ normal B m a /\ normal B m b /\ low <= exponent_of a /\ low <= exponent_of b.

Definition compare_magnitudes_spec := forall B low a b m, comparable B m low a b ->
  c_compare_magnitudes a b m = Some (Z.sgn (units B m low a - units B m low b)).

Definition qr_compare_spec := forall B low a b m, comparable B m low a b ->
  c_qr_compare a b m = Some (Z.sgn (signed_units B m low a - signed_units B m low b)).

(* It ends the operation exactly when the bound is broken. *)
Definition qr_check_numbers_spec := forall B low cx bound a b m, comparable B m low a b ->
  c_qr_check_numbers cx bound a b m = check (related bound (signed_units B m low a) (signed_units B m low b)).
