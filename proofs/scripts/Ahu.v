(* The AHU recursion, its padding, and division from it. *)
From Quorem Require Export models.Ahu scripts.AhuError scripts.Recovery.
Local Open Scope Z_scope.

Lemma correction_exact P residual : 0 <= residual < 5 * P ->
  correction P residual <= 4 /\ 0 <= residual - correction P residual * P < P.
Proof.
  intro. unfold correction. cbn [fold_left].
  repeat match goal with |- context [(?x + ?y) * P <=? residual] =>
    lazymatch x with context [residual] => fail | _ => destruct (Z.leb_spec ((x + y) * P) residual) end
  end; lia.
Qed.

Lemma two_power_split e a b : 0 <= a -> 0 <= b -> e = a + b -> 2 ^ e = 2 ^ a * 2 ^ b.
Proof. intros ?? ->. now apply Z.pow_add_r. Qed.

Section Level.
  Variables n P : Z.
  Hypothesis even : n mod 2 = 0.
  Hypothesis n_bits : 2 ^ (n - 1) <= P < 2 ^ n.
  Let C := 2 ^ (n - 1) / (P / 2 ^ (n / 2)).
  Let A := ahu_newton n P C / 2 ^ (n - 1).

  Lemma level_range : 0 < n -> 0 <= 2 ^ (2 * n - 1) - P * A < 5 * P.
  Proof.
    intro. pose proof (Z.div_mod n 2 ltac:(lia)) as Halves. unfold A, ahu_newton.
    assert (Whole : 2 ^ n = 2 * 2 ^ (n - 1)) by (apply (two_power_split n 1); lia).
    rewrite (two_power_split (2 * n - 1) n (n - 1)), (two_power_split (3 * (n / 2)) n (n / 2)) by lia.
    rewrite Whole at 1 3. rewrite (two_power_split n (n / 2) (n / 2)) by lia.
    apply level_residual; [apply Z.pow_pos_nonneg; lia| |lia].
    rewrite <- Whole. symmetry. apply two_power_split; lia.
  Qed.
End Level.

Lemma ahu_correct levels : forall P, let n := 2 ^ Z.of_nat levels in
  2 ^ (n - 1) <= P < 2 ^ n -> returns (ahu levels P) (2 ^ (2 * n - 1) / P).
Proof.
  induction levels as [|lower IH]; intros P n Range.
  { apply ensures_done. now replace P with 1 by (cbn in Range; lia). }
  cbn [ahu]. fold n. cbv zeta in IH. set (h := 2 ^ Z.of_nat lower) in IH.
  assert (Hh : 0 < h) by (apply Z.pow_pos_nonneg; lia).
  assert (Double : n = 2 * h) by (unfold n; rewrite Nat2Z.inj_succ, Z.pow_succ_r; [easy|lia]).
  clearbody n h. assert (Half : n / 2 = h) by (rewrite Double, Z.mul_comm; now apply Z.div_mul).
  pose proof (level_range n P ltac:(rewrite Double, Z.mul_comm; now apply Z.mod_mul) Range ltac:(lia))
    as Level.
  unfold returns. call IH.
  - rewrite Half. pose proof (Z.pow_pos_nonneg 2 h).
    rewrite (two_power_split (n - 1) h (h - 1)), (two_power_split n h h) in Range by lia.
    split; [apply Z.div_le_lower_bound|apply Z.div_lt_upper_bound]; lia.
  - intros ? ->. rewrite <- Double. pose proof (correction_exact _ _ Level) as [? Rest].
    walk; [in_Z; lia..|]. eapply Z.div_unique; [left; exact Rest|ring].
Qed.

Lemma padded_correct levels p : 0 < p -> 0 <= levels -> bits p <= 2 ^ levels ->
  returns (ahu_padded levels p) (2 ^ (2 ^ levels + bits p - 1) / p).
Proof.
  intros Hp ??. destruct (bits_spec p Hp) as [? Range]. unfold ahu_padded.
  eapply ensures_weaken; [apply ahu_correct|intros ? ->]; rewrite Z2Nat.id by easy;
  set (n := 2 ^ levels) in *; pose proof (Z.pow_pos_nonneg 2 (n - bits p) eq_refl ltac:(lia)) as Pad.
  - rewrite (two_power_split (n - 1) (bits p - 1) (n - bits p)),
      (two_power_split n (bits p) (n - bits p)) by lia.
    split; [apply Z.mul_le_mono_pos_r|apply Z.mul_lt_mono_pos_r]; easy.
  - rewrite (two_power_split (2 * n - 1) (n + bits p - 1) (n - bits p)) by lia.
    apply Z.div_mul_cancel_r; lia.
Qed.

Lemma reciprocal_correct p : 0 < p -> returns (ahu_reciprocal p) (2 ^ (2 * bits p - 1) / p).
Proof.
  intro Hp. destruct (bits_spec p Hp) as [? _]. pose proof (power_from (bits p)).
  unfold ahu_reciprocal. walk. call padded_correct; [easy|apply Z.log2_up_nonneg|easy|].
  intros ? ->. walk. set (n := 2 ^ Z.log2_up (bits p)) in *.
  pose proof (Z.pow_pos_nonneg 2 (n - bits p) eq_refl ltac:(lia)).
  rewrite Z.div_div, (two_power_split (n + bits p - 1) (2 * bits p - 1) (n - bits p)) by lia.
  apply Z.div_mul_cancel_r; lia.
Qed.

Lemma ahu_inverts : inverts ahu_inverse.
Proof.
  intros b t Hb Ht. unfold ahu_inverse. walk. pose proof (power_from (Z.max (bits b) (t + 1))).
  call padded_correct; [easy|apply Z.log2_up_nonneg|lia|]. intros ? ->. walk.
  set (n := 2 ^ Z.log2_up _) in *. destruct (bits_spec b Hb) as [? [_ Above]].
  set (e := n + bits b - 1). pose proof (Z.div_mod (2 ^ e) b ltac:(lia)).
  pose proof (Z.mod_pos_bound (2 ^ e) b Hb). set (A := 2 ^ e / b) in *.
  assert (Low : 2 ^ e - 2 ^ bits b <= A * b) by lia. assert (High : A * b <= 2 ^ e) by lia.
  in_Q Low. in_Q High. rewrite !two_integer in * by lia.
  apply (Qmult_le_r _ _ _ (two_pos (- e))) in Low, High.
  pose proof (two_cancel e (- e) ltac:(lia)). pose proof (two_pos (- t)).
  pose proof (two_le (bits b + - e) (- t) ltac:(lia)) as Order.
  rewrite (two_split _ _ _ eq_refl) in Order.
  assert (Product : (A * 2 ^ (1 - n) * normalized 2 b == A * b * 2 ^ (- e))%Q).
  { rewrite (two_split (- e) (1 - n) (- bits b)) by lia. unfold normalized.
    change (inject_Z 2) with 2%Q. ring. }
  rewrite Product. apply abs_le. lra.
Qed.
