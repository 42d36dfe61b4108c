(* What both long divisions rest on: the trial digit, the scaling that makes it close, and the window. *)
From Quorem Require Export scripts.Word scripts.Runs.
Local Open Scope Z_scope.

Lemma trial_close B unit u v : 2 <= B -> 0 < unit -> B / 2 <= v / unit -> 0 <= u < B * v ->
  0 <= Z.min (u / unit / (v / unit)) (B - 1) - u / v <= 2.
Proof.
  intros HB Hunit Top Hu. pose proof (floor_range B 2 eq_refl).
  assert (Hv : 0 < v) by nia. rewrite Z.div_div by lia.
  pose proof (floor_range v unit Hunit) as Rv. set (top := v / unit) in *.
  assert (Hhead : 0 < unit * top) by nia.
  pose proof (floor_range u v Hv) as Rq. pose proof (floor_range u _ Hhead) as Rt.
  assert (0 <= u / v < B) by (split; [apply Z.div_pos|apply Z.div_lt_upper_bound]; lia).
  assert (u / v <= u / (unit * top)) by (apply Z.div_le_compat_l; lia).
  set (q := u / v) in *. set (t := u / (unit * top)) in *. clearbody q t top.
  enough (q + 3 <= t -> 2 * top < q + 1) by lia. intro Far.
  assert (unit * top * (q + 3) <= unit * top * t) by (apply Z.mul_le_mono_nonneg_l; lia).
  assert (v * (q + 1) <= unit * (top + 1) * (q + 1)) by (apply Z.mul_le_mono_nonneg_r; lia).
  apply (Z.mul_lt_mono_pos_l unit); lia.
Qed.

Lemma leading_digit B b : 2 <= B -> 0 < b -> 0 < b / B ^ (digits B b - 1) < B.
Proof.
  intros HB Hb. destruct (digits_spec B HB b Hb) as (?&?&Below). pose proof (Z.pow_pos_nonneg B (digits B b - 1)).
  split; [apply Z.div_str_pos|apply Z.div_lt_upper_bound; [|rewrite Z.mul_comm, <- Z.pow_succ_r]]; try lia.
  now replace (Z.succ _) with (digits B b) by lia.
Qed.

Lemma quotient_scale_fits B leading : 0 < leading < B ->
  let scale := B / (leading + 1) in 0 < scale /\ (leading + 1) * scale <= B /\ B / 2 <= leading * scale.
Proof.
  intros Top scale. pose proof (floor_range B (leading + 1) ltac:(lia)) as Range. fold scale in Range.
  clearbody scale. assert (0 < scale) by nia. pose proof (floor_range B 2 eq_refl).
  pose proof (Z.mul_nonneg_nonneg (leading - 1) (scale - 1)). lia.
Qed.

Lemma scaled_leading B unit b scale : 0 < unit -> 0 < b / unit ->
  0 < scale /\ (b / unit + 1) * scale <= B /\ B / 2 <= b / unit * scale ->
  0 < scale < B /\ B / 2 <= b * scale / unit < B.
Proof.
  intros Place Top (Scale & High & Low). pose proof (floor_range b unit Place) as Range.
  generalize dependent (b / unit). intros top ????. split; [clear Range Low; nia|]. split.
  - transitivity (top * scale); [easy|]. apply Z.div_le_lower_bound; [easy|]. clear - Range Scale. nia.
  - apply Z.lt_le_trans with ((top + 1) * scale); [|easy]. apply Z.div_lt_upper_bound; [easy|].
    clear - Range Scale. nia.
Qed.

(* One place of a division in blocks: what is left fits the next window. *)
Lemma window_range rest v place width : 0 < place -> 0 <= rest < v * (width * place) ->
  0 <= rest / place < width * v.
Proof. split; [apply Z.div_pos|apply Z.div_lt_upper_bound]; lia. Qed.

Lemma window_left rest v place : 0 < place -> 0 < v ->
  0 <= rest - rest / place / v * v * place < v * place.
Proof.
  intros. rewrite Z.div_div by lia. pose proof (floor_range rest (place * v) ltac:(nia)). lia.
Qed.

Lemma quotient_fits B a b places : 2 <= B -> 0 <= a -> 0 < b -> 0 <= places ->
  digits B a - digits B b + 1 <= places -> a < b * B ^ places.
Proof.
  intros HB Ha Hb ??. pose proof (digits_above B HB a Ha). pose proof (digits_spec B HB b Hb).
  apply Z.lt_le_trans with (B ^ (digits B b - 1 + places)).
  - pose proof (Z.pow_le_mono_r B (digits B a) (digits B b - 1 + places)). lia.
  - rewrite Z.pow_add_r by lia. apply Z.mul_le_mono_nonneg_r; [apply Z.pow_nonneg|]; lia.
Qed.

Lemma unscaled_result a b scale q rest : 0 < scale -> a * scale = q * (b * scale) + rest ->
  0 <= rest < b * scale -> (q, rest / scale) = (a / b, a mod b).
Proof.
  intros Scale ? Rest. replace rest with ((a - q * b) * scale) in * by lia. rewrite Z.div_mul by lia.
  apply quotient_and_remainder; [lia|]. clear - Rest Scale. generalize dependent (a - q * b). nia.
Qed.
