(* Long division: the 3-by-2 step, the one add-back, and the loops. *)
From Quorem Require Export models.LongDivision scripts.TrialDigit.
Local Open Scope Z_scope.

Lemma lower_digit_correct B u v : 0 < B -> 0 <= u -> 0 < v -> forall fuel digit,
  0 <= digit < B -> digit - u / v <= Z.of_nat fuel -> lower_digit fuel B u v digit = Z.min digit (u / v).
Proof.
  intros HB Hu Hv. pose proof (Z.div_pos u v Hu Hv).
  induction fuel as [|fuel IH]; intros digit Digit Near; cbn [lower_digit]; [lia|].
  replace (_ && _) with (u / v <? digit); [destruct (Z.ltb_spec (u / v) digit); [rewrite IH|]; lia|].
  apply Bool.eq_iff_eq_true. rewrite Bool.andb_true_iff, !Z.ltb_lt. transitivity (u < v * digit).
  { pose proof (floor_range u v Hv) as Range. generalize dependent (u / v). clear - Hv. nia. }
  pose proof (Z.mod_pos_bound u B HB). pose proof (Z.mod_pos_bound v B HB).
  pose proof (product_le digit B (v mod B) B ltac:(lia) ltac:(lia)). set (rest := u / B - _).
  assert (rest * B + u mod B - digit * (v mod B) = u - v * digit) by (rewrite !Z.mod_eq by lia; unfold rest; ring).
  pose proof (Z.mul_le_mono_nonneg_r B rest B). lia.
Qed.

Lemma leading_positive B leading : 2 <= B -> B / 2 <= leading -> 0 < leading.
Proof. pose proof (floor_range B 2 eq_refl). lia. Qed.

Section Digit.
  Variables B unit u v : Z.
  Hypotheses (base : 2 <= B) (place : 0 < unit) (normal : B / 2 <= v / unit / B) (window : 0 <= u < B * v).
  Let leading := v / unit / B.
  Let trial := Z.min (u / unit / B) (leading * B - 1) / leading.
  Let refined := lower_digit 3 B (u / unit) (v / unit) trial.

  Lemma capped_trial : trial = Z.min (u / unit / B / leading) (B - 1).
  Proof.
    pose proof (leading_positive B leading base normal) as Positive. unfold trial. generalize (u / unit / B). intro head.
    destruct (Z.lt_ge_cases head (leading * B)) as [Below|Above].
    - pose proof (Z.div_lt_upper_bound _ _ _ Positive Below). now rewrite !Z.min_l by lia.
    - pose proof (Z.div_le_lower_bound _ _ _ Positive Above). rewrite !Z.min_r by lia.
      symmetry. apply Z.div_unique with (leading - 1); lia.
  Qed.

  Lemma refined_range :
    refined = Z.min trial (u / unit / (v / unit)) /\ u / v <= refined <= trial /\ trial <= u / v + 2 /\
    - v <= u - refined * v < v.
  Proof.
    pose proof (leading_positive B leading base normal) as Positive. pose proof capped_trial as Trial.
    pose proof (trial_close B (unit * B) u v base ltac:(nia)) as Close.
    rewrite <- !(Z.div_div _ unit B) in Close by lia. fold leading in Close. rewrite <- Trial in Close.
    specialize (Close normal window). assert (Hv : 0 < v) by (clear - base window; nia).
    pose proof (floor_range v unit place) as Cut. pose proof (floor_range (v / unit) B ltac:(lia)) as Top.
    fold leading in Top. assert (Long : B <= v / unit) by (clear - Top Positive base; nia).
    assert (Head : 0 < unit * (v / unit)) by (apply Z.mul_pos_pos; lia).
    assert (Above : u / v <= u / unit / (v / unit)) by (rewrite Z.div_div by lia; apply Z.div_le_compat_l; lia).
    pose proof (Z.div_pos u v ltac:(lia) Hv). pose proof (Z.div_pos u unit ltac:(lia) place).
    assert (Refined : refined = Z.min trial (u / unit / (v / unit))) by (apply lower_digit_correct; lia).
    assert (Order : u / v <= refined <= trial /\ refined < B) by lia.
    assert (Fits : refined <= u / (unit * (v / unit))) by (rewrite <- Z.div_div; lia).
    split; [easy|]. split; [easy|]. split; [lia|]. assert (Sign : 0 <= refined) by lia.
    pose proof (floor_range u _ Head) as Ru. pose proof (floor_range u v Hv) as Rq.
    clearbody refined trial. clear - Order Fits Sign Ru Rq Cut Long Head Hv place. split.
    - pose proof (product_le (unit * (v / unit)) _ refined _ (conj (Z.lt_le_incl _ _ Head) (Z.le_refl _)) (conj Sign Fits)).
      pose proof (product_le refined refined v (unit * (v / unit + 1)) ltac:(lia) ltac:(lia)).
      pose proof (product_le unit unit refined (v / unit) ltac:(lia) ltac:(lia)). lia.
    - pose proof (Z.mul_le_mono_nonneg_l (u / v) refined v). lia.
  Qed.
End Digit.

Lemma scale_for_fits B leading : 0 < leading < B ->
  let scale := scale_for B leading in 0 < scale /\ (leading + 1) * scale <= B /\ B / 2 <= leading * scale.
Proof.
  intro Range. unfold scale_for. destruct (Z.eqb_spec B (2 ^ 64)) as [E|]; [|now apply quotient_scale_fits].
  pose proof (lift_fills 64 leading ltac:(lia)). pose proof (floor_range B 2 eq_refl). cbv zeta in *. lia.
Qed.

Section Base.
  Variable B : Z.
  Hypothesis base : 2 <= B.
  Notation divisor_of := (word_divisor_of (word_bits B)).

  Lemma prepare_correct b : 0 < b < B -> returns (prepare_divisor B b) (divisor_of b).
  Proof.
    intro. pose proof (word_holds_digits B). unfold prepare_divisor. walk; [in_Z|easy].
    apply reciprocal_word_range, divisor_fills. lia.
  Qed.

  Lemma shown_step_correct i b x : 0 < b < B -> 0 <= x < b * B ->
    ensures (shown_step i (divisor_of b) x) (fun s => word_q s = x / b /\ word_r s = x mod b).
  Proof.
    intros. pose proof (word_holds_digits B). pose proof (Z.mul_le_mono_nonneg_l B (2 ^ word_bits B) b).
    unfold shown_step. walk. apply divide_words_correct; lia.
  Qed.

  Lemma by_one_digit_correct a b : 0 <= a -> 0 < b < B -> returns (by_one_digit B a b) (a / b, a mod b).
  Proof.
    intros Ha Hb. unfold by_one_digit, returns. call prepare_correct; [easy|]. intros ? ->. walk.
    destruct (digits_above B base a Ha). set (m := digits B a) in *.
    call (ensures_for_each (fun j '(q, rest, worst) => a / B ^ (m - j) = q * b + rest /\ 0 <= rest < b /\ worst < b)).
    - easy.
    - rewrite Z.sub_0_r, Z.div_small; lia.
    - intros j [[q rest] worst] ? (Sum & Rest & Worst). pose proof (Z.pow_pos_nonneg B (m - j)).
      replace (m - (j - 1)) with (m - j + 1) in Sum by lia.
      rewrite Z.pow_add_r, Z.pow_1_r, <- Z.div_div in Sum by lia. generalize dependent (a / B ^ (m - j)).
      intros head Sum. pose proof (Z.div_mod head B ltac:(lia)) as Split. rewrite Sum in Split.
      pose proof (Z.mod_pos_bound head B ltac:(lia)) as Digit.
      call shown_step_correct; [easy|clear - Rest Digit; nia|]. intros s [-> ->]. walk. set (x := rest * B + _).
      pose proof (Z.div_mod x b ltac:(lia)). pose proof (Z.mod_pos_bound x b ltac:(lia)). lia.
    - intros [[q rest] worst]. rewrite Z.sub_diag, Z.div_1_r. intros (?&?&?). walk; [now in_Z|].
      now apply quotient_and_remainder.
  Qed.

  Lemma unscale_correct a scale : 0 <= a -> 0 < scale < B -> unscale B a scale = a / scale.
  Proof. intros Ha Scale. unfold unscale. now destruct (by_one_digit_correct a scale Ha Scale) as [_ ->]. Qed.

  Definition within_bounds leading p :=
    word_rest p < leading /\ corrections p <= 2 /\ add_backs p <= 1 /\ drop p <= 2.

  Lemma next_digit_correct unit i u v p : let leading := v / unit / B in
    0 < unit -> B / 2 <= leading < B -> 0 <= u < B * v -> within_bounds leading p ->
    ensures (next_digit B unit i (divisor_of leading) u v p)
      (fun next => fst next = u / v /\ within_bounds leading (snd next)).
  Proof.
    intros leading Place [Normal Digit] Window Before.
    pose proof (leading_positive B _ base Normal) as Positive.
    destruct (refined_range B unit u v base Place Normal Window) as (_ & Range).
    unfold next_digit. fold leading in Range, Positive |- *. walk.
    assert (0 <= u / unit / B) by (repeat apply Z.div_pos; lia). pose proof (Z.mul_pos_pos leading B).
    call shown_step_correct; [lia..|]. intros s [-> _]. walk. set (head := Z.min _ _) in *.
    pose proof (floor_range head leading Positive) as Word. set (refined := lower_digit _ _ _ _ _) in *.
    clearbody refined head leading. unfold within_bounds in *. cbn [fst snd word_rest corrections add_backs drop].
    clear - Range Word Before. destruct (Z.ltb_spec (u - refined * v + v) 0); [lia|].
    destruct (Z.ltb_spec (u - refined * v) 0); cbn [Z.b2z].
    - rewrite <- (Z.div_unique u v (refined - 1) (u - refined * v + v)) in * by lia. lia.
    - rewrite <- (Z.div_unique u v refined (u - refined * v)) in * by lia. lia.
  Qed.

  Lemma by_many_digits_correct a b : 0 <= a -> 0 < b -> 2 <= digits B b <= digits B a ->
    returns (by_many_digits B a b) (a / b, a mod b).
  Proof.
    intros Ha Hb Digits. unfold by_many_digits. cbv zeta. set (unit := B ^ (digits B b - 2)).
    assert (Place : 0 < unit) by (apply Z.pow_pos_nonneg; lia).
    pose proof (leading_digit B b base Hb) as Top.
    replace (B ^ (digits B b - 1)) with (unit * B) in Top
      by (unfold unit; rewrite Z.mul_comm, <- Z.pow_succ_r by lia; f_equal; lia).
    pose proof (scale_for_fits B _ Top) as Scale. cbv zeta in Scale.
    destruct (scaled_leading B (unit * B) b _ ltac:(clear - Place base; nia) (proj1 Top) Scale) as [Small Normal].
    assert (Shift : B = 2 ^ 64 -> forall x, Z.shiftr x (Z.log2 (scale_for B (b / (unit * B)))) = x / scale_for B (b / (unit * B))).
    { intros E x. revert Small. unfold scale_for. rewrite (proj2 (Z.eqb_eq _ _) E). generalize (64 - bits (b / (unit * B))).
      intros k ?. destruct (Z.lt_ge_cases k 0); [rewrite Z.pow_neg_r in *; lia|].
      now rewrite Z.log2_pow2, Z.shiftr_div_pow2. }
    clear Scale Top. set (scale := scale_for _ _) in *. rewrite <- Z.div_div in Normal by lia.
    clearbody scale unit. set (places := _ - _ + 1).
    pose proof (quotient_fits B a b places base Ha Hb ltac:(lia) ltac:(lia)) as Fits.
    assert (Hv : 0 < b * scale) by (apply Z.mul_pos_pos; easy).
    pose proof (leading_positive B _ base (proj1 Normal)).
    walk; [now in_Z|]. call prepare_correct; [easy|]. intros ? ->.
    call (ensures_for_each (fun j '(q, rest, p) => a * scale = q * (b * scale) + rest /\
      0 <= rest < b * scale * B ^ (places - j) /\ within_bounds (b * scale / unit / B) p)).
    - lia.
    - rewrite Z.sub_0_r. split; [lia|]. split; [clear - Ha Small Fits; nia|now repeat split].
    - intros j [[q rest] p] Hj (Sum & Rest & Before).
      assert (0 < B ^ (places - j)) by (apply Z.pow_pos_nonneg; lia).
      replace (places - (j - 1)) with (Z.succ (places - j)) in Rest by lia. rewrite Z.pow_succ_r in Rest by lia.
      call next_digit_correct; [auto using window_range..|]. intros next [-> ?]. walk.
      split; [lia|]. split; [now apply window_left|easy].
    - intros [[q rest] p] (Sum & Rest & ? & ? & ? & ?). cbn [fst snd]. walk; [now in_Z..|].
      rewrite Z.sub_diag in Rest. replace (if B =? 2 ^ 64 then _ else _) with (rest / scale).
      + apply unscaled_result; lia.
      + destruct (Z.eqb_spec B (2 ^ 64)); [now rewrite Shift|now rewrite unscale_correct].
  Qed.

  Lemma long_correct : divides_correctly (long_divide B).
  Proof.
    intros a b Ha Hb. apply ensures_call with (fun x => x = (a / b, a mod b)).
    2: { intros ? ->. walk; [in_Z; now apply Z.mod_pos_bound|easy]. }
    destruct (Z.ltb_spec (digits B a) (digits B b)).
    { walk. pose proof (quotient_fits B a b 0). apply quotient_and_remainder; lia. }
    destruct (digits_spec B base b Hb) as (?&_&Below).
    destruct (Z.eqb_spec (digits B b) 1) as [One|]; [|apply by_many_digits_correct; lia].
    rewrite One in Below. apply by_one_digit_correct; lia.
  Qed.
End Base.
