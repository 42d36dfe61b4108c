(* core/long_division.c. Why a trial digit is close is proved for the model, and used here. *)
From Quorem Require scripts.LongDivision.
From Quorem Require Export c.proofs.Radix c.specs.LongDivision.

Theorem saturated_ok : saturated_spec.
Proof. intros y ?. enter. run. cases; divisions. Qed.

Theorem start_ok : start_spec.
Proof.
  intros B cx watched d ? ?. enter. run. call qr_word_divisor_of_ok as leading Ready. pose proof Ready as (_ & _ & ? & Fills & Reciprocal).
  pose proof (Quorem.scripts.Word.reciprocal_word_range W _ Fills) as [Small Error].
  unfold Quorem.models.Word.reciprocal_word in *. rewrite <- Reciprocal in *. clear Reciprocal.
  rewrite (Z.mod_small (d * _)) by lia. generalize dependent (d * 2 ^ qr_word_divisor_shift leading). intros filled ? ?. run.
  - unwrap. rewrite two_words by lia. call saturated_ok. run.
    word_bound (Z.min (W128 - 1 - (1 * W + qr_word_divisor_reciprocal leading) * filled) (W - 1) < filled).
  - call (qr_base_wide_ok B). run. unfold on_course. tidy. now finish.
Qed.

Theorem two_by_one_ok : two_by_one_spec.
Proof.
  intros B d [] [] x place (? & Ready & ? & ?) ?. members. destruct (prepared_value _ _ Ready) as [Value ?]. enter. run.
  call (qr_two_by_one_ok d) as s [Q R]. pose proof (Z.mod_pos_bound x d ltac:(lia)).
  rewrite Value, Q, R, Zminus_mod_idemp_r, (Z.mul_comm (x / d)), <- Z.mod_eq, (Z.mod_small _ W128), Z.eqb_refl by lia.
  unfold on_course. go; finish; context_kept.
Qed.

Theorem three_by_two_ok : three_by_two_spec.
Proof.
  intros B digit u v m ? ? ? Top Digit Under. enter. run.
  assert (0 <= m (u + 0) < B /\ 0 <= m (v + 0) < B) as [U0 V0] by (split; cell).
  bound_product (m (u + 2)) (B - 1) B B. bound_product B W B W. bound_product digit B (m (v + 1)) B.
  assert (Divisor : 0 < m (v + 1) * B + m (v + 0)) by (clear - Top V0; nia). unwrap.
  remember (m (u + 2) * B + m (u + 1)) as head eqn:Head.
  pose proof (Quorem.scripts.Word.floor_range (head * B + m (u + 0)) _ Divisor) as Floor. set (q := _ / _) in *.
  assert (0 <= q) by (apply Z.div_pos; [bound_product 0 head 0 B|]; lia). clearbody q.
  turn (fun '(d, rest) => Z.min digit q <= d <= digit /\ rest = head - d * m (v + 1) /\ 0 <= rest) (@fst Z Z); [lia|].
  intros [d rest] (? & Rest & ?).
  assert (q < d <-> rest * B + m (u + 0) < d * m (v + 0)).
  { transitivity (head * B + m (u + 0) < (m (v + 1) * B + m (v + 0)) * d); [|subst rest; clear; lia].
    revert Floor Divisor. generalize (m (v + 1) * B + m (v + 0)), (head * B + m (u + 0)). clear. nia. }
  clear Floor Head. bound_product d (B - 1) (m (v + 0)) B.
  destruct (Z.lt_ge_cases rest B); [bound_product rest (B - 1) B B|bound_product B rest B B]; go; lia.
Qed.

Lemma leading_digits B m p n k : 2 <= B -> 0 <= k <= n -> vector B m p n -> number B m p n / B ^ k = number B m (p + k) (n - k).
Proof.
  intros. bound_number B m p k. rewrite (number_split B m p n k), Z.mul_comm, Z.div_add, Z.div_small; lia.
Qed.

Lemma two_digits B m p : number B m p 2 = m (p + 1) * B + m (p + 0).
Proof. rewrite number_last, number_one, Z.add_0_r by easy. cbn [Z.sub Z.add Z.opp Z.pos_sub Pos.pred_double]. ring. Qed.

Lemma three_digits B m p : number B m p 3 = (m (p + 2) * B + m (p + 1)) * B + m (p + 0).
Proof. rewrite number_last by easy. change (3 - 1) with 2. rewrite two_digits. ring. Qed.

(* The trial digit, and the digit after the 3-by-2 step, against the true one. *)
Lemma digit_estimates B m u v n : 2 <= B -> 2 <= n -> vector B m u (n + 1) -> vector B m v n -> B / 2 <= m (v + (n - 1)) ->
  let U := number B m u (n + 1) in let V := number B m v n in U < B * V ->
  let trial := Z.min (m (u + n) * B + m (u + (n - 1))) (m (v + (n - 1)) * B - 1) / m (v + (n - 1)) in
  let refined := Z.min trial (((m (u + n) * B + m (u + (n - 1))) * B + m (u + (n - 2))) / (m (v + (n - 1)) * B + m (v + (n - 2)))) in
  U / V <= refined <= trial /\ trial <= U / V + 2 /\ - V <= U - refined * V < V.
Proof.
  intros Base ? ? ? Normal U V Window. bound_number B m u (n + 1).
  generalize (Quorem.scripts.LongDivision.refined_range B (B ^ (n - 2)) U V Base ltac:(apply power_positive; lia)). cbv zeta.
  replace (U / B ^ (n - 2)) with ((m (u + n) * B + m (u + (n - 1))) * B + m (u + (n - 2))).
  replace (V / B ^ (n - 2)) with (m (v + (n - 1)) * B + m (v + (n - 2))).
  - rewrite !Z.div_add_l, (Z.div_small (m (u + (n - 2)))), (Z.div_small (m (v + (n - 2)))), !Z.add_0_r by cell.
    intros Model. destruct (Model Normal ltac:(easy)) as (<- & ?). easy.
  - unfold V. rewrite leading_digits by side. replace (n - (n - 2)) with 2 by ring. rewrite two_digits.
    replace (v + (n - 2) + 1) with (v + (n - 1)) by ring. now rewrite Z.add_0_r.
  - unfold U. rewrite leading_digits by side. replace (n + 1 - (n - 2)) with 3 by ring. rewrite three_digits.
    replace (u + (n - 2) + 2) with (u + n) by ring. replace (u + (n - 2) + 1) with (u + (n - 1)) by ring. now rewrite Z.add_0_r.
Qed.

Lemma half_positive B d : 2 <= B -> B / 2 <= d -> 0 < d.
Proof. intros. divisions. Qed.

(* After a multiple of V is taken from a window, at most one unit of the window's top digit is owed. *)
Lemma owed_little unit V low owed : 0 <= low < unit -> V < unit -> - V <= low - owed * unit < V -> owed = 0 \/ owed = 1.
Proof. nia. Qed.

Theorem next_digit_ok : next_digit_spec.
Proof.
  intros B ? [checked observer ws base modulus stage step] p u v n place m Base Course ? Us Vs ? <- Normal Window.
  members. pose proof (proj1 Base). pose proof (half_positive B _ (proj1 (proj1 Base)) Normal) as Top.
  enter. rewrite (proj1 Course). run. assert (0 <= m (u + (n - 1)) < B) by cell. set (d := m (v + (n - 1))) in *.
  remember (Z.min (m (u + n) * B + m (u + (n - 1))) (d * B - 1)) as head eqn:Head.
  assert (Capped : 0 <= head < d * B /\ head <= m (u + n) * B + m (u + (n - 1))).
  { bound_product 1 d B B. bound_product 0 (m (u + n)) 0 B. lia. }
  join (fun x => x = head).
  { bound_product d (W - 1) B W. bound_product 0 (m (u + n)) 0 B.
    branch; [bound_product (m (u + n) + 1) d B B|bound_product d (m (u + n)) B B]; run; fold d; unwrap; lia. }
  intros ? ->. run. call (two_by_one_ok B d) as [[s ?] p1] ((stage1 & step1 & ->) & Course1 & -> & _); [bound_product d d B W; lia|].
  clear Course p s. rewrite (proj1 Course1). run.
  pose proof (quotient_range head d B Top ltac:(lia)) as Trial. pose proof (Z.mul_div_le head d Top) as Under.
  call three_by_two_ok.
  all: replace (u + n + -2 + 2) with (u + n) by ring; replace (u + n + -2 + 1) with (u + (n - 1)) by ring;
    replace (v + n + -2 + 1) with (v + (n - 1)) by ring; fold d; try lia.
  replace (u + n + -2 + 0) with (u + (n - 2)) by ring. replace (v + n + -2 + 0) with (v + (n - 2)) by ring.
  generalize (digit_estimates B m u v n ltac:(lia) ltac:(lia) Us Vs Normal Window). cbv zeta. fold d. rewrite <- Head.
  generalize (Z.min (head / d) (((m (u + n) * B + m (u + (n - 1))) * B + m (u + (n - 2))) / (d * B + m (v + (n - 2))))).
  revert Trial. generalize (head / d). clear head Head Capped Under Normal Window. intros trial Trial refined (Range & Near & Close).
  pose proof (number_next B m u n ltac:(lia)) as Whole. bound_number B m u (n + 1). bound_number B m v n.
  remember (number B m u (n + 1)) as U eqn:Dividend in *. clear Dividend. set (V := number B m v n) in *.
  pose proof (Z.div_pos U V ltac:(lia) ltac:(lia)). remember (U / V) as q eqn:Q.
  run. call (qr_digits_submul_1_ok B) as [c m1] ([? ?] & ? & Sum). fold V in Sum. run. bound_number B m1 u n.
  assert (Owed : number B m1 u n - (c - m (u + n)) * B ^ n = U - refined * V) by (clear - Sum Whole; lia). clear Sum Whole.
  assert (Cases : c - m (u + n) = 0 \/ c - m (u + n) = 1) by (apply (owed_little (B ^ n) V (number B m1 u n)); lia).
  join (fun '((p', digit, _, m') : _ * _ * Z * _) => on_course p' B d /\ written B m m' u n /\ U = V * digit + number B m' u n /\
          0 <= number B m' u n < V).
  { destruct Cases as [E|E]; rewrite E in *; go; [finish|].
    call (qr_digits_add_ok B) as [c' m2] ([? ?] & ? & Sum). revert Sum. bound_number B m2 u n.
    rewrite (number_kept B m m1 u n v n) by side. fold V. intro Sum.
    assert (c' = 1) as -> by (assert (c' = 0 \/ c' = 1) as [->| ->]; lia).
    assert (refined - 1 = q) by (rewrite Q; apply Z.div_unique with (number B m2 u n); lia).
    run. unfold on_course in *. tidy. change (_ mod W) with 1. finish. apply Course1. }
  intros [[[p2 digit] owed] m2] (Course2 & [? ?] & Sum & Rest). clear Owed Cases Close Course1.
  rewrite <- (Z.mod_unique _ _ _ _ (or_introl Rest) Sum). rewrite <- (Z.div_unique _ _ _ _ (or_introl Rest) Sum) in Q. subst q.
  clear Sum. destruct Course2 as (? & ? & ?). unfold on_course. go; try (call (yields_natural B) as ? _; run); finish; context_kept.
Qed.

Theorem by_one_digit_ok : by_one_digit_spec.
Proof.
  intros B [checked observer ws base modulus stage step] watched q a an d m Base ? ? ? ? ? ?. members. pose proof (proj1 Base).
  bound_product d d B W. enter. run. call (start_ok B) as p [? _]. run. set (cx := Build_qr_context _ _ _ _ _ _ _).
  turn (fun '(cx', p, rest, i, m') => same_but_stage cx cx' /\ on_course p B d /\ 0 <= i <= an /\ written B m m' (q + i) (an - i) /\
          0 <= rest < d /\ number B m (a + i) (an - i) = d * number B m' (q + i) (an - i) + rest)
       (fun s : qr_context * progress * Z * Z * memory => snd (fst s)); subst cx.
  { rewrite Z.sub_diag, !number_none. finish; context_kept. }
  intros [[[[? p1] rest] i] m1] ((? & ? & ->) & Course & ? & [Done ?] & Rest & Sum). pose proof Course as (Radix & _ & ? & _). go.
  - word_bound (progress_word_rest p1 < d).
  - subst i. rewrite !Z.add_0_r, Z.sub_0_r in *. call yields_take as [[r ws'] m2] (? & ? & ? & ?). run.
    call (yields_natural B) as view [Natural ?]; [intros cell ?; replace cell with (r + 0); lia|]. run. rewrite number_one in Natural.
    rewrite <- (Z.mod_unique _ _ _ _ (or_introl Rest) Sum), <- (Z.div_unique _ _ _ _ (or_introl Rest) Sum). numbers_kept.
    finish; context_kept. rewrite Z.add_0_r in *. congruence.
  - rewrite Radix. bound_product rest (d - 1) B B.
    call (two_by_one_ok B d) as [[s ?] p2] ((? & ? & ->) & ? & -> & ->). divide (rest * B + m (a + (i - 1))) d B as digit rest' Digit.
    run. wrote_below B. rewrite Sum. finish; context_kept.
Qed.

(* Scaling keeps the divisor within its n digits, makes its leading digit large, and leaves room for the quotient. *)
Lemma scaled_operands B m q a an b n s : 2 <= B -> operands B m q a an b n ->
  0 < s /\ (m (b + (n - 1)) + 1) * s <= B /\ B / 2 <= m (b + (n - 1)) * s ->
  0 < s < B /\ number B m b n * s < B ^ n /\ B / 2 <= number B m b n * s / B ^ (n - 1) /\
  number B m a an * s < number B m b n * s * B ^ (an - n + 1).
Proof.
  intros Base (? & ? & As & Bs & Top & _) Scale. pose proof (power_positive B (n - 1) Base ltac:(lia)) as Unit.
  pose proof (number_at_least B m b n Base ltac:(lia) Bs Top) as Least. bound_number B m a an.
  rewrite <- (number_leading B m b n) in Top, Scale by side.
  destruct (Quorem.scripts.TrialDigit.scaled_leading B _ _ s Unit Top Scale) as [Small [Large Fits]]. clear Top Scale.
  splits; try easy.
  - replace n with (n - 1 + 1) at 2 by ring. rewrite power_next by lia.
    pose proof (Quorem.scripts.Word.floor_range (number B m b n * s) _ Unit) as Floor. revert Floor Fits.
    generalize (number B m b n * s / B ^ (n - 1)), (number B m b n * s). clear - Unit. nia.
  - pose proof (power_positive B (an - n + 1) Base ltac:(lia)).
    assert (B ^ an = B ^ (n - 1) * B ^ (an - n + 1)) by (rewrite <- Z.pow_add_r by lia; f_equal; ring).
    bound_product (B ^ (n - 1)) (number B m b n) (B ^ (an - n + 1)) (B ^ (an - n + 1)).
    rewrite Z.mul_shuffle0. apply Z.mul_lt_mono_pos_r; lia.
Qed.

(* A word that fills its 64 bits is not shifted. *)
Lemma no_shift divisor d : prepared divisor d -> W / 2 <= d -> qr_word_divisor_shift divisor = 0.
Proof.
  intros (_ & _ & ? & [? _] & _) Large. pose proof (Z.pow_le_mono_r 2 1 (qr_word_divisor_shift divisor)).
  change (W / 2) with (2 ^ 63) in Large. nia.
Qed.

Lemma trailing_zeros k : 0 <= k < 64 -> c___builtin_ctzll (2 ^ k) = Some k.
Proof.
  intro. unfold c___builtin_ctzll. destruct (Z.eqb_spec (2 ^ k) 0); [lia|].
  rewrite (proj1 (Z.divide_gcd_iff (2 ^ k) W ltac:(lia))), Z.log2_pow2; [easy..|apply (power_divides 2 k 64); lia].
Qed.

(* One word of a number that is shifted right. *)
Lemma shifted_word k high low : 0 <= k < 64 -> is_word high -> is_word low ->
  2 ^ k * (((high * W + low) / 2 ^ k) mod W) = low - low mod 2 ^ k + high mod 2 ^ k * W.
Proof.
  intros ? ? ?. assert (Both : W = 2 ^ (64 - k) * 2 ^ k) by now rewrite <- Z.pow_add_r, Z.sub_add by lia.
  pose proof (power_positive 2 k ltac:(lia) ltac:(lia)) as Plus. revert Both Plus. generalize (2 ^ k), (2 ^ (64 - k)). intros s t Both Plus.
  pose proof (Z.mod_pos_bound high s Plus) as Rest. pose proof (quotient_range low s t Plus ltac:(lia)) as Part.
  rewrite Both, Z.mul_assoc, Z.div_add_l by lia. rewrite <- (Z.mod_unique _ (t * s) (high / s) (high mod s * t + low / s)).
  - rewrite (Z.mod_eq low) by lia. ring.
  - left. revert Rest Part. generalize (high mod s), (low / s). clear. nia.
  - rewrite (Z.mod_eq high) by lia. ring.
Qed.

Lemma window_fits B V unit low U : 0 <= low -> 0 < unit -> low + unit * U < V * (B * unit) -> U < B * V.
Proof. nia. Qed.

Lemma rest_fits V unit low R : 0 <= low < unit -> 0 <= R < V -> low + unit * R < V * unit.
Proof. nia. Qed.

Theorem by_many_digits_ok : by_many_digits_spec.
Proof.
  intros B [checked observer ws base modulus stage step] watched words q a an b n m Base Words ? Operands ? ?. members.
  pose proof (proj1 Base). pose proof Operands as (? & ? & ? & ? & ? & ? & ?). enter.
  run. call yields_take as [[u ws1] m1] (? & ? & ? & ?). run. call yields_take as [[v ws2] m2] (? & ? & ? & ?). run.
  assert (Is_words : if words then B = W else B < W) by (rewrite Words; cases; lia). clear Words.
  join (fun s => (0 < s /\ (m (b + (n - 1)) + 1) * s <= B /\ B / 2 <= m (b + (n - 1)) * s) /\
                 (words = true -> exists k, 0 <= k < 64 /\ s = 2 ^ k)).
  { destruct words; run.
    - destruct (leading_zeros (m (b + (n - 1)))) as (k & -> & ? & ? & _ & ?); [lia|]. bound_product 2 (m (b + (n - 1)) + 1) (2 ^ k) (2 ^ k).
      run. split; [subst B; divisions|]. exists k. lia.
    - rewrite (proj1 (proj2 Base)). unwrap. split; [apply Quorem.scripts.TrialDigit.quotient_scale_fits; lia|easy]. }
  intros s [Scale Power]. destruct (scaled_operands B m q a an b n s ltac:(lia) Operands Scale) as (? & Fits & Large & Window).
  clear Scale Operands.

  (* u = a s and v = b s. *)
  run. call (qr_digits_mul_1_ok B) as [c m3] ([Done Before] & ? & Sum). run.
  lazymatch goal with Same : same_outside m3 ?m4 _ _, Now : ?m4 _ = _ |- _ =>
    destruct (one_more B m2 m3 m4 u an Done Before Same) as [[? ?] Dividend]; [lia..|]; rewrite Now, Sum in Dividend;
    clear Sum Done Before Same Now m3; rename m4 into m3 end.
  call (qr_digits_mul_1_ok B) as [c' m4] ([? ?] & ? & Divisor). bound_number B m4 v n.
  revert Dividend Divisor. rewrite <- (number_kept B m3 m4 v n u (an + 1)) by side.
  rewrite (number_kept B m2 m3 u (an + 1) b n), !(number_kept B m1 m2 v n), !(number_kept B m m1 u (an + 1)) by side. intros.
  assert (c' = 0) as -> by (enough (c' * B ^ n < 1 * B ^ n) as ?%Z.mul_lt_mono_pos_r; lia). rewrite Z.add_0_r in Divisor.
  rewrite <- Divisor, number_leading in Large by side. clear Fits. pose proof (half_positive B _ ltac:(lia) Large).
  assert (vector B m4 u (an + 1)) by side. assert (room m4 q (an - n + 1)) by side.
  assert (same_outside m m4 q (next_free ws2 - q)) by side.
  revert Window Dividend Divisor. generalize (number B m a an), (number B m b n). intros A D Window Dividend Divisor.
  repeat match goal with Old : context [?older] |- _ =>
    lazymatch older with m1 => idtac | m2 => idtac | m3 => idtac end; clear Old end.
  repeat match goal with Old : vector _ m _ _ |- _ => clear Old | Old : context [m _] |- _ => clear Old end.
  assert (0 <= m4 (v + (n - 1)) < B) by cell. remember (m4 (v + (n - 1))) as d eqn:Leading.
  run; [call (qr_base_wide_ok B); run; rewrite <- Leading, Z.mod_small by divisions; run; word_bound (B / 2 <= d)|].
  rewrite <- Leading. call (start_ok B) as p0 [Course _]. run.
  join (fun p => on_course p B d).
  { destruct words; run; [|easy]. destruct Course as (_ & Ready & ?). unfold on_course. tidy. finish.
    rewrite <- (no_shift _ _ Ready) by now subst B. exact Ready. }
  clear Course p0. intros p0 Course. run. unwrap. set (k := an - n + 1) in *. set (cx := Build_qr_context _ _ _ _ _ _ _).

  (* The digits q[i, k) are found, and u[0, i + n) is what is left. *)
  turn (fun '(cx', p, i, m') => same_but_stage cx cx' /\ on_course p B d /\ 0 <= i <= k /\ same_outside m4 m' q (v - q) /\
          vector B m' u (i + n) /\ room m' (u + n) 1 /\ room m' q i /\ vector B m' (q + i) (k - i) /\
          number B m' u (i + n) < D * s * B ^ i /\ A * s = number B m' (q + i) (k - i) * B ^ i * (D * s) + number B m' u (i + n))
       (fun s : qr_context * progress * Z * memory => snd (fst s)); subst cx.
  { replace (k + n) with (an + 1) by lia. rewrite Z.sub_diag, number_none. finish; context_kept. }
  clear Course p0 Window Dividend.
  intros [[[? p] i] m5] ((? & ? & ->) & Course & ? & ? & ? & ? & ? & Done & Window & Sum). branch.
  2: { revert Window Sum. replace (B ^ i) with (B * B ^ (i - 1)) by (rewrite <- power_next by lia; f_equal; ring).
    rewrite (number_split B m5 u (i + n) (i - 1)) by lia. replace (i + n - (i - 1)) with (n + 1) by ring.
    pose proof (power_positive B (i - 1) ltac:(lia) ltac:(lia)) as Unit. bound_number B m5 u (i - 1). bound_number B m5 (u + (i - 1)) (n + 1).
    assert (Same : number B m5 v n = D * s) by now numbers_kept. intros Window%window_fits Sum; [|easy..]. run.
    call (next_digit_ok B d) as [[[digit ?] p'] m6] ((? & ? & ->) & ? & [? ?] & Digit & Rest); [rewrite Leading; cell|].
    rewrite Same in Digit, Rest. assert (0 < D * s) by (apply (Z.mul_lt_mono_pos_l B); lia). revert Digit Rest.
    divide (number B m5 (u + (i - 1)) (n + 1)) (D * s) B as quotient rest Window_sum. intros -> Rest. rewrite Window_sum in Sum. clear Window_sum Window.
    assert (Done' : vector B m6 (q + i) (k - i)) by side. clear Done. run.
    wrote_below B. erewrite (number_kept B m6 _ (q + (i - 1)) 1 u) by (eassumption || lia).
    rewrite (number_split B m6 u (i - 1 + n) (i - 1)), Z.add_simpl_l, Rest by lia.
    rewrite (number_kept B m5 m6 (u + (i - 1)) n u), (number_kept B m5 m6 (u + (i - 1)) n (q + i)) by side.
    splits; [context_kept|easy|lia|lia|side| | |side|easy|now apply rest_fits|rewrite Sum; ring|lia|lia].
    - intros y ?. destruct (Z.lt_ge_cases y (u + (i - 1))); cell.
    - intros y ?. destruct (Z.lt_ge_cases y (u + (i - 1) + n)); [destruct (Z.lt_ge_cases y (u + (i - 1)))|]; cell. }

  (* The bounds, and the remainder u / s. *)
  subst i. rewrite Z.add_0_r, Z.sub_0_r, Z.add_0_l, Z.pow_0_r, Z.mul_1_r in *. destruct Course as (_ & _ & ? & ? & ? & ?).
  bound_number B m5 u n. destruct (proj1 (pair_equal_spec _ _ _ _)
    (Quorem.scripts.TrialDigit.unscaled_result A D s _ _ ltac:(lia) Sum ltac:(lia))) as [<- <-].
  clear Sum Window Divisor. run.
  { rewrite <- Leading. word_bound (progress_word_rest p < d). }
  { word_bound (progress_corrections p <= 2). }
  { word_bound (progress_add_backs p <= 1). }
  { word_bound (progress_drop p <= 2). }
  join (fun m' => same_outside m5 m' u (n + 1) /\ vector B m' u n /\ number B m' u n = number B m5 u n / s).
  2: { intros m6 (? & ? & <-). run. call (yields_natural B) as r [? ?]. run. numbers_kept. finish; context_kept. }
  destruct words; [|run; call (qr_digits_div_1_ok B) as [? m6] ([? ?] & ? & _); run; finish].
  destruct (Power eq_refl) as (z & Shift & ->). subst B. rewrite trailing_zeros by easy. run.
  lazymatch goal with Same : same_outside m5 ?m _ _, Now : ?m _ = 0 |- _ => rename m into m6, Now into Zero end.
  rewrite <- (number_kept W m5 m6 (u + n) 1 u n) by side.
  assert (vector W m6 u (n + 1)) by (intros y ?; destruct (Z.eq_dec y (u + n)) as [->|]; cell).
  turn (fun '(i, m') => 0 <= i <= n /\ written W m6 m' u i /\
          2 ^ z * number W m' u i + m6 (u + 0) mod 2 ^ z = number W m6 u i + m6 (u + i) mod 2 ^ z * W ^ i)
       (fun s : Z * memory => n - fst s).
  { rewrite !number_none. finish. }
  intros [i m7] (? & [? ?] & Sum). go.
  - rewrite two_words in * by lia. pose proof (shifted_word z (m6 (u + (i + 1))) (m6 (u + i)) Shift ltac:(lia) ltac:(lia)) as Digit.
    pose proof (Z.mod_pos_bound ((m6 (u + (i + 1)) * W + m6 (u + i)) / 2 ^ z) W eq_refl). wrote constr:(W). weigh Digit constr:(W) i Sum.
  - replace i with n in * by lia. finish. rewrite Zero, Zmod_0_l in Sum.
    apply Z.div_unique with (m6 (u + 0) mod 2 ^ z); [left; apply Z.mod_pos_bound|]; lia.
Qed.

Theorem divide_ok : divide_spec.
Proof.
  intros B cx watched q a an b n m Base Operands ? ?. pose proof Operands as (? & ? & ? & ? & ? & ? & ?). enter. go.
  1: subst n; rewrite number_one, Z.sub_add, Z.add_0_r in *; call (by_one_digit_ok B) as [[? ?] ?] ?; now run.
  all: call (by_many_digits_ok B) as [[? ?] ?] ?; [destruct (base_cases _ _ Base) as [[]|(? & ? & _)], (Z.eqb_spec B W); easy || lia|now run].
Qed.

Lemma natural_width B m x value : 2 <= B -> natural B m x value ->
  0 <= value < B ^ width_of x /\ (value = 0 /\ width_of x = 0 \/ 0 < length_of x /\ B ^ (width_of x - 1) <= value).
Proof.
  intros Base (Normal & _ & ? & <-). pose proof (units_range B m 0 x Base Normal ltac:(easy)) as [Range Least].
  rewrite !Z.sub_0_r in *. split; [easy|]. destruct Normal as (_ & _ & _ & _ & [(Length & Exponent & _)|]); [left|right; lia].
  rewrite Length, Exponent in *. change (B ^ _) with 1 in Range. lia.
Qed.

Theorem qr_long_divide_ok : qr_long_divide_spec.
Proof.
  intros B a b [checked observer ws base modulus stage step] alpha beta m Base Alpha Beta ? ? ? ?. members. pose proof (proj1 Base).
  pose proof Alpha as ((? & _ & _ & _) & _ & ? & _). pose proof Beta as ((? & _ & ? & _) & _ & ? & _).
  destruct (natural_width B m alpha a) as [? _], (natural_width B m beta b) as [_ [|[? Least]]]; try easy; [lia|].
  enter. run. set (cx := Build_qr_context _ _ _ _ _ _ _).
  join (fun '(cx', result, m') => grown cx cx' /\ same_but_taken cx cx' m m' /\
          natural B m' (qr_division_q result) (a / b) /\ natural B m' (qr_division_r result) (a mod b) /\
          lies_below (qr_division_q result) (top cx') /\ lies_below (qr_division_r result) (top cx')); subst cx.
  { branch.
    2: { pose proof (Z.pow_le_mono_r B (width_of alpha) (width_of beta - 1)). run. rewrite Z.div_small, Z.mod_small by lia.
         finish; context_kept. unfold natural, normal, units. tidy. rewrite number_none. finish. }
    run. call (qr_integer_digits_ok B a) as [[pa ?] m1] ((ws1 & ? & ? & -> & ?) & Same & ? & ? & Dividend). members.
    apply (natural_kept _ _ _ _ _ _ _ Beta) in Same as Beta1; [|lia].
    run. call (qr_integer_digits_ok B b) as [[pb ?] m2] ((ws2 & ? & ? & -> & ?) & ? & ? & ? & Divisor); [members; lia|]. members.
    run. call yields_take as [[q ws3] m3] (? & ? & ? & ?). run.
    assert (Operands : operands B m3 q pa (width_of alpha) pb (width_of beta)).
    { unfold operands. finish. rewrite <- (number_leading B m3) by side. numbers_kept. rewrite Divisor.
      apply Z.div_str_pos. split; [apply power_positive; lia|easy]. }
    assert (Values : number B m3 pa (width_of alpha) = a /\ number B m3 pb (width_of beta) = b) by now numbers_kept.
    clear Dividend Divisor Least. destruct Values as [Dividend Divisor].
    go; (call (divide_ok B) as [[r ?] m4] ((ws4 & ? & ? & -> & ?) & ? & ? & Quotient & Rest & ?); [members; lia..|]); members;
      run; call (yields_natural B) as view [? ?]; run; rewrite <- Dividend, <- Divisor, <- Quotient; finish; context_kept. }
  intros [[? [q r]] m1] ((ws1 & ? & ? & -> & ?) & Same & Q & R & ? & ?). members.
  apply (natural_kept _ _ _ _ _ _ _ Beta) in Same as Beta1; [|lia]. go; [| |finish; context_kept].
  - rewrite (qr_check_numbers_ok B 0) by (destruct R as (? & _ & ? & _), Beta1 as (? & _); easy). unfold signed_units.
    destruct R as (_ & -> & _ & ->), Beta1 as (_ & -> & _ & ->). pose proof (Z.mod_pos_bound a b ltac:(lia)). cbn [related].
    apply yields_check; [apply Z.ltb_lt; asserts (a mod b < b); lia|easy].
  - call yields_release_nothing as [? m2] [-> Released]. run. finish; context_kept; (eapply natural_kept; [eassumption..|lia]).
Qed.
