(* core/long_division.c, for every base and length, with bounds on or off, and with or without an
   observer. The last specification is the main one. Vocabulary.v says how to read this. *)
From Quorem Require Export c.specs.Radix.

Notation computes_in cx B := (is_base (qr_context_base cx) B).

(* p is ready for a divisor whose leading digit is d, and the worst digit so far keeps every bound. *)
Definition on_course p B d := progress_radix p = B /\ prepared (progress_leading p) d /\
  progress_word_rest p < d /\ progress_corrections p <= 2 /\ progress_add_backs p <= 1 /\ progress_drop p <= 2.

Definition saturated_spec := forall x, 0 <= x < W128 -> c_saturated x = Some (Z.min x (W - 1)).

Definition start_spec := forall B cx watched d, computes_in cx B -> 0 < d < W ->
  yields (c_start cx watched d) (fun p => on_course p B d /\ progress_watched p = watched).

Definition two_by_one_spec := forall B d cx p x place, on_course p B d -> 0 <= x < d * W ->
  yields (c_two_by_one cx p x place) (fun '(step, cx', p') => same_but_stage cx cx' /\ on_course p' B d /\
    qr_word_step_q step = x / d /\ qr_word_step_r step = x mod d).

Definition three_by_two_spec := forall B digit u v m,
  2 <= B <= W -> vector B m u 3 -> vector B m v 2 -> 0 < m (v + 1) -> 0 <= digit < B ->
  digit * m (v + 1) <= m (u + 2) * B + m (u + 1) ->
  c_three_by_two B digit u v m = Some (Z.min digit (((m (u + 2) * B + m (u + 1)) * B + m (u + 0)) / (m (v + 1) * B + m (v + 0)))).

Definition next_digit_spec := forall B d cx p u v n place m,
  computes_in cx B -> on_course p B d -> 2 <= n < LONGEST -> vector B m u (n + 1) -> vector B m v n -> apart u (n + 1) v n ->
  m (v + (n - 1)) = d -> B / 2 <= d -> number B m u (n + 1) < B * number B m v n ->
  yields (c_next_digit cx p u v n place m) (fun '(digit, cx', p', m') =>
    same_but_stage cx cx' /\ on_course p' B d /\ written B m m' u n /\
    digit = number B m u (n + 1) / number B m v n /\ number B m' u n = number B m u (n + 1) mod number B m v n).

(* The call writes the k digits of the quotient of a by b to q, and returns the remainder. Nothing
   below q changes. *)
Definition divides B cx m q k a b (call : option (qr_radix * qr_context * memory)) :=
  room m q k -> q + k <= top cx ->
  yields call (fun '(r, cx', m') => grown cx cx' /\ same_outside m m' q (top cx' - q) /\
    vector B m' q k /\ number B m' q k = a / b /\ natural B m' r (a mod b) /\ lies_below r (top cx')).

Definition by_one_digit_spec := forall B cx watched q a an d m,
  computes_in cx B -> is_length an -> vector B m a an -> a + an <= q -> 0 < d < B ->
  divides B cx m q an (number B m a an) d (c_by_one_digit cx watched q a an d m).

(* The operands lie below q, and b has no leading zero. *)
Definition operands B m q a an b n :=
  1 <= n <= an /\ an + 1 < LONGEST /\ vector B m a an /\ vector B m b n /\ 0 < m (b + (n - 1)) /\ a + an <= q /\ b + n <= q.

Definition by_many_digits_spec := forall B cx watched words q a an b n m,
  computes_in cx B -> words = (B =? W) -> 2 <= n -> operands B m q a an b n ->
  divides B cx m q (an - n + 1) (number B m a an) (number B m b n) (c_by_many_digits cx watched words q a an b n m).

Definition divide_spec := forall B cx watched q a an b n m, computes_in cx B -> operands B m q a an b n ->
  divides B cx m q (an - n + 1) (number B m a an) (number B m b n) (c_divide cx watched q a an b n m).

Definition qr_long_divide_spec := forall B a b cx alpha beta m,
  computes_in cx B -> natural B m alpha a -> natural B m beta b -> 0 < b ->
  lies_below alpha (top cx) -> lies_below beta (top cx) -> width_of alpha + 1 < LONGEST ->
  yields (c_qr_long_divide cx alpha beta m) (fun '(result, cx', m') =>
    natural B m' (qr_division_q result) (a / b) /\ natural B m' (qr_division_r result) (a mod b) /\
    lies_below (qr_division_q result) (top cx') /\ lies_below (qr_division_r result) (top cx') /\
    grown cx cx' /\ same_but_taken cx cx' m m').
