(* core/arith/word.h. The 2-by-1 step is shown to be its model, whose proof then applies. *)
From Quorem Require scripts.Word.
From Quorem Require Export c.proofs.Vectors c.specs.Word.

Lemma masked c d : is_word d -> Z.land (- Z.b2z c mod W) d = if c then d else 0.
Proof.
  intro. destruct c; [|easy]. change (- Z.b2z true mod W) with (Z.ones 64).
  rewrite Z.land_comm, Z.land_ones by easy. now apply Z.mod_small.
Qed.

Lemma two_words high low : is_word low -> Z.lor (high * W) low = high * W + low.
Proof.
  intro Low. assert (Z.land (high * W) low = 0); [|now rewrite <- Z.lxor_lor, <- Z.add_nocarry_lxor].
  now rewrite <- (masked true low Low), Z.land_assoc, (Z.land_ones _ 64), Z.mod_mul.
Qed.

Theorem qr_min_ok : qr_min_spec.
Proof. intros a b. enter. run. cases; lia. Qed.

Theorem qr_max_ok : qr_max_spec.
Proof. intros a b. enter. run. cases; lia. Qed.

#[export] Hint Extern 0 (c_qr_min _ _ = _) => apply qr_min_ok : calls.
#[export] Hint Extern 0 (c_qr_max _ _ = _) => apply qr_max_ok : calls.

Theorem qr_excess_ok : qr_excess_spec.
Proof. intros a b ? ?. enter. run. cases; unwrap; lia. Qed.

Theorem qr_word_bits_ok : qr_word_bits_spec.
Proof.
  intros x ?. enter. go; [now subst|]. destruct (leading_zeros x) as (k & -> & ? & _ & ? & _); [lia|]. run. lia.
Qed.

Theorem qr_word_divisor_of_ok : qr_word_divisor_of_spec.
Proof.
  intros x Range. enter. destruct (leading_zeros x Range) as (k & -> & ? & ? & _ & ?). run. unfold prepared. tidy.
  assert (Fills : x * 2 ^ k < W <= 2 * (x * 2 ^ k)) by lia. finish. rewrite two_words by lia.
  revert Fills. generalize (x * 2 ^ k). clear. intros d Fills.
  pose proof (Quorem.scripts.Word.reciprocal_word_range W d Fills) as [Small _].
  unfold Quorem.models.Word.reciprocal_word in Small. rewrite <- (Z.mod_small _ _ Small). f_equal.
  replace (_ * W + _) with (W * W - 1 + - W * d) by ring. rewrite Z.div_add; lia.
Qed.

Theorem qr_two_by_one_ok : qr_two_by_one_spec.
Proof.
  intros d [value v shift] x (_ & Value & Shift & Fills & Reciprocal) Fits. enter. subst value.
  replace (Z.land shift 63) with shift by now rewrite (Z.land_ones _ 6), Z.mod_small.
  do 5 (apply yields_then; [now run|]). apply yields_some. tidy.
  pose proof (Z.pow_pos_nonneg 2 shift eq_refl (proj1 Shift)) as Lift. generalize dependent (2 ^ shift). intros l ? ? ?.
  assert (Big : 0 <= x * l < d * l * W) by (clear - Fits Lift; nia).
  destruct (Quorem.scripts.Word.filled_step_correct W _ Fills _ Big) as [Q R].
  change (v = Quorem.models.Word.reciprocal_word W (d * l)) in Reciprocal. rewrite <- Reciprocal in Q, R.
  rewrite Z.div_mul_cancel_r in Q by lia. rewrite Z.mul_mod_distr_r in R by lia.
  apply (f_equal (fun r => r / l)) in R. rewrite Z.div_mul in R by lia. rewrite <- Q, <- R. revert Fills Big. clear.
  unfold Quorem.models.Word.filled_step. cbv zeta. cbn [Quorem.models.Word.word_q Quorem.models.Word.word_r].
  generalize (x * l), (d * l). intros X D ? ?.
  rewrite (Z.mod_small X W128), (Z.mod_small D), (Z.mod_small (X / W)), (Zplus_mod_idemp_l _ X) by divisions.
  generalize (v * (X / W) + X). intro e. rewrite !masked, <- !(Zminus_mod X) by lia.
  replace ((e mod W128) mod W) with (e mod W) by divisions.
  replace (((e mod W128 / W) mod W + 1) mod W) with ((e / W + 1) mod W) by divisions.
  pose proof (Z.mod_pos_bound (e / W + 1) W eq_refl). generalize dependent ((e / W + 1) mod W). intros c ?.
  pose proof (Z.mod_pos_bound (X - c * D) W eq_refl). generalize dependent ((X - c * D) mod W). intros r ?.
  destruct (e mod W <? r); [|rewrite !Z.add_0_r, (Z.mod_small r) by easy];
    (cases; (split; [|apply (f_equal (fun r => r / l))]); divisions).
Qed.

Lemma prepared_value divisor d : prepared divisor d -> qr_word_divisor_value divisor = d /\ 0 < d < W.
Proof. now intros (? & ? & _). Qed.

Theorem qr_word_divide_ok : qr_word_divide_spec.
Proof.
  intros d divisor x rest Ready Fits. destruct (prepared_value _ _ Ready) as [Value ?]. enter. run.
  call (qr_two_by_one_ok d) as s [-> ->]. rewrite Value. divide x d W as q r Sum.
  rewrite Zminus_mod_idemp_r.
  lazymatch goal with |- context [if r <? d then (x - q * d) mod W128 =? r else false] => now run end. (* the range, as asserted *)
Qed.

Theorem qr_column_add_ok : qr_column_add_spec.
Proof.
  intros s [low top] x (? & ? & ?) ? ?. enter. apply yields_some. unfold holds. tidy. cases; divisions.
Qed.

Lemma holds_range column x : holds column x -> 0 <= x.
Proof. unfold holds. lia. Qed.

Theorem qr_convolve_ok : qr_convolve_spec.
Proof.
  intros a b n m ? ? ?. enter. run. set (f := fun i => m (a + i) * _).
  turn (fun '(column, i) => 0 <= i <= n /\ holds column (sum i f) /\ sum i f <= i * W128) (fun s : qr_column * Z => n - snd s).
  { now rewrite sum_none. }
  intros [column i] (? & ? & ?). go; [|now replace n with i by lia].
  bound_product (m (a + i)) (W - 1) (m (b + (n - 1 - i))) W. call (qr_column_add_ok (sum i f)) as column' ?.
  run. rewrite sum_next by lia. unfold f at 2 4. finish.
Qed.

Theorem qr_column_at_ok : qr_column_at_spec.
Proof.
  intros k a an b bn m ? ? ? ? ?. enter. run.
  replace (if k <? bn then _ else _) with (Z.max 0 (k - bn + 1)) by (cases; unwrap; lia).
  remember (Z.max 0 (k - bn + 1)) as from. remember (Z.min (k + 1) an) as to. unfold convolution.
  assert (Zero : forall i, i < from \/ to <= i -> terms m a an i * terms m b bn (k - i) = 0).
  { intros. unfold terms. cases; lia. }
  go; [|rewrite sum_zero; [easy|intros; apply Zero; lia]]. call qr_convolve_ok as column Holds. run.
  rewrite (sum_window _ from to) by (auto; lia). erewrite sum_same; [exact Holds|].
  intros. cbv beta. rewrite !terms_inside by lia. do 2 f_equal; ring.
Qed.

Theorem qr_column_divide_ok : qr_column_divide_spec.
Proof.
  intros d x divisor [low top] rest Ready (? & ? & ?) ?. destruct (prepared_value _ _ Ready) as [Value ?]. enter. rewrite Value.
  divide low W W as high l Low. rewrite (Z.mod_small high) by lia. run.
  join (fun '(r, q) => 0 <= r < d /\ is_word q /\ top * W + high = q * d + r).
  { go; try lia; unwrap; rewrite two_words by lia; call (qr_word_divide_ok d); run.
    all: divide (top * W + high) d W as q r Sum; lia. }
  intros [r q] (? & ? & ?). run. unwrap. rewrite two_words by lia. call (qr_word_divide_ok d). run.
  pose proof (quotient_range (r * W + l) d W). rewrite two_words by lia.
  replace x with (r * W + l + q * W * d) by lia. rewrite Z.div_add, Z.mod_add by lia. f_equal. ring.
Qed.
