(* core/arith/digits.h and digits.c, for every base and length. Vocabulary.v says how to read this. *)
From Quorem Require Export c.specs.Word.

(* The struct `base` stands for the base B. *)
Definition is_base base B := 2 <= B <= W /\ qr_word_divisor_value base = B mod W /\ (B < W -> prepared base B).

Definition qr_base_of_spec := forall B value, 2 <= B <= W -> value = B mod W ->
  yields (c_qr_base_of value) (fun base => is_base base B).

Definition qr_base_wide_spec := forall B base, is_base base B -> c_qr_base_wide base = Some B.

Definition qr_base_split_spec := forall B base x digit, is_base base B -> 0 <= x < B * W ->
  c_qr_base_split base x digit = Some (x / B, x mod B).

Definition qr_base_carry_spec := forall B s base column carry digit,
  is_base base B -> holds column s -> 0 <= carry < W128 -> s + carry < B * W128 ->
  c_qr_base_carry base column carry digit = Some ((s + carry) / B, (s + carry) mod B).

(* ---- Comparison ---- *)

Definition qr_digits_length_spec := forall a n m, is_length n -> vector W m a n ->
  yields (c_qr_digits_length a n m) (fun length =>
    0 <= length <= n /\ (0 < length -> 0 < m (a + (length - 1))) /\ forall i, length <= i < n -> m (a + i) = 0).

Definition qr_digits_compare_spec := forall B a an b bn m,
  2 <= B <= W -> is_length an -> is_length bn -> vector B m a an -> vector B m b bn ->
  c_qr_digits_compare a an b bn m = Some (Z.sgn (number B m a an - number B m b bn)).

(* ---- Sums and differences ---- *)

Definition add_digits_spec := forall B x y carry, 2 <= B <= W -> 0 <= x < B -> 0 <= y < B -> 0 <= carry <= 1 ->
  yields (c_add_digits (B mod W) x y carry) (fun '(digit, carry') =>
    0 <= digit < B /\ 0 <= carry' <= 1 /\ digit + carry' * B = x + y + carry).

Definition sub_digits_spec := forall B x y borrow, 2 <= B <= W -> 0 <= x < B -> 0 <= y < B -> 0 <= borrow <= 1 ->
  yields (c_sub_digits (B mod W) x y borrow) (fun '(digit, borrow') =>
    0 <= digit < B /\ 0 <= borrow' <= 1 /\ digit - borrow' * B = x - y - borrow).

(* The call makes r[0, an) = a + sign b, and returns the carry or borrow. *)
Definition adds B sign (call : Z -> Z -> Z -> Z -> Z -> memory -> option (Z * memory)) := forall r a an b bn m,
  is_length an -> 0 <= bn <= an -> vector B m a an -> vector B m b bn -> room m r an ->
  r = a \/ apart r an a an -> r = b \/ apart r an b bn ->
  yields (call r a an b bn m) (fun '(carry, m') => written B m m' r an /\ 0 <= carry <= 1 /\
    number B m' r an + sign * carry * B ^ an = number B m a an + sign * number B m b bn).

Definition add_or_sub_spec := forall B (subtract : bool), 2 <= B <= W ->
  adds B (if subtract then -1 else 1) (c_add_or_sub (B mod W) subtract).

Definition qr_digits_add_spec := forall B base, is_base base B -> adds B 1 (c_qr_digits_add base).
Definition qr_digits_sub_spec := forall B base, is_base base B -> adds B (-1) (c_qr_digits_sub base).

(* ---- Products and quotients by one digit ---- *)

Definition qr_digits_mul_1_spec := forall B base r a n d m,
  is_base base B -> is_length n -> 0 <= d < B -> vector B m a n -> room m r n -> r = a \/ apart r n a n ->
  yields (c_qr_digits_mul_1 base r a n d m) (fun '(carry, m') => written B m m' r n /\ 0 <= carry < B /\
    number B m' r n + carry * B ^ n = number B m a n * d).

(* The call makes r[0, n) = r + sign a d, and returns the digit carried or borrowed. *)
Definition adds_multiple B sign (call : Z -> Z -> Z -> Z -> memory -> option (Z * memory)) := forall r a n d m,
  is_length n -> 0 <= d < B -> vector B m a n -> vector B m r n -> r = a \/ apart r n a n ->
  yields (call r a n d m) (fun '(carry, m') => written B m m' r n /\ 0 <= carry < B /\
    number B m' r n + sign * carry * B ^ n = number B m r n + sign * number B m a n * d).

Definition qr_digits_addmul_1_spec := forall B base, is_base base B -> adds_multiple B 1 (c_qr_digits_addmul_1 base).
Definition submul_spec := forall B base, is_base base B -> adds_multiple B (-1) (c_submul base).
Definition qr_digits_submul_1_spec := forall B base, is_base base B -> adds_multiple B (-1) (c_qr_digits_submul_1 base).

Definition qr_digits_div_1_spec := forall B base q a n d m,
  is_base base B -> is_length n -> 0 < d < W -> vector B m a n -> room m q n -> q = a \/ apart q n a n ->
  yields (c_qr_digits_div_1 base q a n d m) (fun '(rest, m') => written B m m' q n /\
    number B m' q n = number B m a n / d /\ rest = number B m a n mod d).

(* ---- The schoolbook product ---- *)

Definition qr_digits_schoolbook_spec := forall B base r rn a an b bn m,
  is_base base B -> is_length rn -> is_length an -> is_length bn ->
  vector B m a an -> vector B m b bn -> room m r rn -> apart r rn a an -> apart r rn b bn ->
  yields (c_qr_digits_schoolbook base r rn a an b bn m) (fun m' => written B m m' r rn /\
    number B m' r rn = (number B m a an * number B m b bn) mod B ^ rn).
