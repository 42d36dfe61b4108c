(* Long division: the trial digit, the scaling that makes it close, and the loop. *)
From Quorem Require Export models.Classical scripts.Runs.
Local Open Scope Z_scope.

Lemma floor_range a b : 0 < b -> b * (a / b) <= a < b * (a / b + 1).
Proof. intro H. pose proof (Z.div_mod a b). pose proof (Z.mod_pos_bound a b H). lia. Qed.

Lemma trial_close B unit u v : 2 <= B -> 0 < unit -> B / 2 <= v / unit -> 0 <= u < B * v ->
  0 <= trial B unit u v - u / v <= 2.
Proof.
  intros HB Hunit Top Hu. unfold trial. pose proof (floor_range B 2 eq_refl).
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

Lemma scaling_lifts B unit b : 2 <= B -> 0 < unit -> unit <= b < B * unit ->
  let scale := B / (b / unit + 1) in 0 < scale /\ B / 2 <= b * scale / unit.
Proof.
  intros HB Hunit Hb scale. pose proof (floor_range b unit Hunit) as Rb.
  assert (Top : 1 <= b / unit < B)
    by (split; [apply Z.div_le_lower_bound|apply Z.div_lt_upper_bound]; lia).
  set (top := b / unit) in *. pose proof (floor_range B (top + 1) ltac:(lia)) as Rs.
  fold scale in Rs. clearbody scale top. assert (Hs : 0 < scale) by (clear - Rs Top; nia).
  split; [easy|]. transitivity (top * scale).
  - pose proof (floor_range B 2 eq_refl). assert (0 <= (top - 1) * (scale - 1)) by nia. lia.
  - apply Z.div_le_lower_bound; [easy|]. clear - Rb Hs. nia.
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

Lemma classical_correct B : 2 <= B -> divides_correctly (classical_divide B).
Proof.
  intros HB a b Ha Hb. unfold classical_divide. walk.
  destruct (digits_spec B HB b Hb) as (Hn & Range).
  replace (B ^ digits B b) with (B * B ^ (digits B b - 1)) in Range
    by (rewrite <- Z.pow_succ_r by lia; f_equal; lia).
  set (unit := B ^ (digits B b - 1)) in *. assert (Hunit : 0 < unit) by (apply Z.pow_pos_nonneg; lia).
  destruct (scaling_lifts B unit b HB Hunit Range) as [Hscale Top].
  set (scale := B / _) in *. set (places := Z.max _ _ - _ + 1).
  pose proof (quotient_fits B a b places HB Ha Hb ltac:(lia) ltac:(lia)) as Fits.
  assert (Hv : 0 < b * scale) by (apply Z.mul_pos_pos; easy).
  call (ensures_for_each (fun j '(q, rest) =>
    a * scale = q * (b * scale) + rest /\ 0 <= rest < b * scale * B ^ (places - j))).
  - lia.
  - rewrite Z.sub_0_r. clear - Ha Hscale Fits. nia.
  - intros j [q rest] Hj [Sum Rest]. assert (Place : 0 < B ^ (places - j)) by (apply Z.pow_pos_nonneg; lia).
    replace (places - (j - 1)) with (Z.succ (places - j)) in Rest by lia.
    rewrite Z.pow_succ_r in Rest by lia. walk.
    + in_Z. apply trial_close; auto using window_range.
    + split; [lia|now apply window_left].
  - intros [q rest] [Sum Rest]. walk. rewrite Z.sub_diag in Rest. cbn [fst snd].
    replace rest with ((a - q * b) * scale) in * by lia. rewrite Z.div_mul by lia.
    apply quotient_and_remainder; [lia|]. clear - Rest Hscale. generalize dependent (a - q * b). nia.
Qed.
