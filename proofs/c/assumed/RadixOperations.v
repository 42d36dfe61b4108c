(* The contracts of core/radix.h, bits.h and initial.c, which the proofs of newton.c, ahu.c and
   recover.c take for granted. compare/compare_test.py checks each against the compiled C.

   A qr_radix is the rational number that it stands for. So where its digits lie, and how long they
   last, is left to translator/lifetimes.py, and QR_KEEP to core/keep_test.c. An exponent that
   overflows within one of these functions is left out. A call outside its contract counts as a
   failure. models/Radix.v defines `magnitude`, `truncate` and their like. *)
From Quorem Require models.Kaski.
From Quorem Require Export models.Radix c.Semantics.
Local Open Scope Q_scope.

(* The operation's base, which Coq passes from call to call unseen. *)
Definition base := Z.
Existing Class base.

Definition given {A} (holds : bool) (result : A) : option A := if holds then Some result else None.
Definition positive_number (x : Q) : bool := negb (x <=? 0).

Definition qr_radix_zero : Q := 0.
Definition qr_radix_negative (x : Q) : bool := negb (0 <=? x).

Definition c_qr_negate (x : Q) := Some (- x).
Definition c_qr_abs (x : Q) := Some (abs x).
Definition c_qr_compare (a b : Q) : option Z := Some (match (a ?= b)%Q with Lt => -1 | Eq => 0 | Gt => 1 end)%Z.
Definition c_qr_integer_part (x : Q) : option Q := given (0 <=? x) (inject_Z (Qfloor x)).

Definition c_qr_word {C} (cx : C) (value : Z) : option Q := Some (inject_Z value).
Definition c_qr_add {C} (cx : C) (a b : Q) := Some (a + b).
Definition c_qr_sub {C} (cx : C) (a b : Q) := Some (a - b).
Definition c_qr_mul {C} (cx : C) (a b : Q) := Some (a * b).
Definition c_qr_mul_quietly {C} (cx : C) (a b : Q) := Some (a * b).

Definition c_qr_workspace_mark (ws : unit) := Some tt.
Definition c_qr_release (ws mark : unit) := Some tt.

Section Base.
  Context {B : base}.

  Definition qr_radix_length (x : Q) : Z := if positive_number (abs x) then significant_digits B (abs x) else 0%Z.
  Definition c_qr_width (x : Q) : option Z := Some (if positive_number (abs x) then magnitude B (abs x) else 0%Z).
  Definition c_qr_power (k : Z) := Some (inject_Z B ^ k).
  Definition c_qr_shift (x : Q) (k : Z) := Some (x * inject_Z B ^ k).
  Definition c_qr_truncate (x : Q) (digits : Z) := given (positive_number x && (1 <=? digits)%Z) (truncate B digits x).

  Definition c_qr_initial_approximation {C} (cx : C) (v : Q) :=
    given ((inject_Z B ^ (-1) <=? v) && negb (1 <=? v)) (Kaski.initial B v).

  (* These are for base 2^64. *)
  Notation in_words := (B =? W)%Z.
  Definition c_qr_bit_length (x : Q) := given (in_words && positive_number x) (magnitude 2 x).
  Definition c_qr_two_to {C} (cx : C) (k : Z) := given in_words (2 ^ k).
  Definition c_qr_scale {C} (cx : C) (x : Q) (k : Z) := given (in_words && (0 <=? x)) (x * 2 ^ k).
  Definition c_qr_drop_bits {C} (cx : C) (x : Q) (k : Z) : option Q := given (in_words && (0 <=? x)) (inject_Z (Qfloor (x * 2 ^ (- k)))).
End Base.
