(* core/arith/word.h. Vocabulary.v says how to read this. *)
From Quorem Require Export c.specs.Vocabulary c.Arithmetic.

Definition qr_min_spec := forall a b, c_qr_min a b = Some (Z.min a b).
Definition qr_max_spec := forall a b, c_qr_max a b = Some (Z.max a b).
Definition qr_excess_spec := forall a b, is_word a -> is_word b -> c_qr_excess a b = Some (Z.max (a - b) 0).

(* The least n with x < 2^n. *)
Definition qr_word_bits_spec := forall x, is_word x -> c_qr_word_bits x = Some (Z.log2_up (x + 1)).

(* ---- Two words by one ---- *)

(* The struct `divisor` is ready to divide by d. *)
Definition prepared divisor d :=
  let shift := qr_word_divisor_shift divisor in
  0 < d < W /\ qr_word_divisor_value divisor = d /\ 0 <= shift < 64 /\ d * 2 ^ shift < W <= 2 * (d * 2 ^ shift) /\
  qr_word_divisor_reciprocal divisor = (W * W - 1) / (d * 2 ^ shift) - W.

Definition qr_word_divisor_of_spec := forall d, 0 < d < W ->
  yields (c_qr_word_divisor_of d) (fun divisor => prepared divisor d).

Definition qr_two_by_one_spec := forall d divisor x, prepared divisor d -> 0 <= x < d * W ->
  yields (c_qr_two_by_one divisor x) (fun step => qr_word_step_q step = x / d /\ qr_word_step_r step = x mod d).

Definition qr_word_divide_spec := forall d divisor x rest, prepared divisor d -> 0 <= x < d * W ->
  c_qr_word_divide divisor x rest = Some (x / d, x mod d).

(* ---- Sums of products, in three words ---- *)

Definition holds column x :=
  0 <= qr_column_low column < W128 /\ is_word (qr_column_top column) /\
  qr_column_top column * W128 + qr_column_low column = x.

Definition qr_column_add_spec := forall s column x, holds column s -> 0 <= x < W128 -> s + x < W * W128 ->
  yields (c_qr_column_add column x) (fun column' => holds column' (s + x)).

Definition qr_convolve_spec := forall a b n m, is_length n -> vector W m a n -> vector W m b n ->
  yields (c_qr_convolve a b n m) (fun column => holds column (sum n (fun i => m (a + i) * m (b + (n - 1 - i))))).

Definition qr_column_at_spec := forall k a an b bn m,
  is_length k -> is_length an -> is_length bn -> vector W m a an -> vector W m b bn ->
  yields (c_qr_column_at k a an b bn m) (fun column => holds column (convolution (terms m a an) (terms m b bn) k)).

Definition qr_column_divide_spec := forall d x divisor column rest,
  prepared divisor d -> holds column x -> x < d * W128 ->
  c_qr_column_divide divisor column rest = Some (x / d, x mod d).
