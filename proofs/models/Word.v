(* core/arith/word.h: two words by one, through a reciprocal. `mod W` is where the C wraps round. *)
From Quorem Require Export models.Radix.
Local Open Scope Z_scope.

(* A word has 64 bits. It has more only for the bases that the C does not take. *)
Definition word_bits (B : Z) : Z := Z.max 64 (Z.log2_up B).

(* For a d that fills its word, W/2 <= d < W. The C leaves this one division to the compiler. *)
Definition reciprocal_word (W d : Z) : Z := (W * W - 1) / d - W.

Record word_step := { candidate : Z; lowered : Z; word_q : Z; word_r : Z }.

Definition filled_step (W d v x : Z) : word_step :=
  let estimate := v * (x / W) + x in
  let candidate := (estimate / W + 1) mod W in
  let r := (x - candidate * d) mod W in
  let too_large := estimate mod W <? r in
  let q := if too_large then (candidate - 1) mod W else candidate in
  let r := if too_large then (r + d) mod W else r in
  let too_small := d <=? r in
  {| candidate := candidate; lowered := q;
     word_q := if too_small then (q + 1) mod W else q; word_r := if too_small then r - d else r |}.

(* `lift` is the power of 2 that makes the divisor fill its word. *)
Record word_divisor := { word : Z; lift : Z; filled : Z; inverse_word : Z }.

Definition word_divisor_of (w value : Z) : word_divisor :=
  let lift := 2 ^ (w - bits value) in
  {| word := 2 ^ w; lift := lift; filled := value * lift;
     inverse_word := reciprocal_word (2 ^ w) (value * lift) |}.

Definition divide_words (d : word_divisor) (x : Z) : word_step :=
  let s := filled_step (word d) (filled d) (inverse_word d) (x * lift d) in
  {| candidate := candidate s; lowered := lowered s; word_q := word_q s; word_r := word_r s / lift d |}.
