(* The error of Kaski's step, as plain algebra on rationals. *)
From Quorem Require Export scripts.RadixFacts.

(* head is the truncated divisor, and next the truncated result. *)
Lemma step_identity mu v head next :
  1 - next * v ==
  (1 - mu * v) * (1 - mu * v) - mu * mu * v * (v - head) + v * ((2 - mu * head) * mu - next).
Proof. ring. Qed.

Lemma step_sharp mu v head next : 0 <= v ->
  abs (1 - next * v) <=
  (1 - mu * v) * (1 - mu * v) + mu * mu * v * abs (v - head) + v * abs ((2 - mu * head) * mu - next).
Proof.
  intro. rewrite (step_identity mu v head next).
  generalize (1 - mu * v), (v - head), ((2 - mu * head) * mu - next). intros d d1 d2.
  assert (0 <= d * d) by nra. assert (0 <= mu * mu) by nra. assert (0 <= mu * mu * v) by nra.
  generalize dependent (mu * mu * v). generalize dependent (d * d). clear H1. intros.
  apply abs_le. apply (Qabs_case d1); apply (Qabs_case d2); intros; nra.
Qed.

(* Both truncations lose at most the fraction e^2 of their operand. The first raises the result and
   the second lowers it, so their errors never add up. *)
Lemma step_opposed mu v head next e : 0 < v -> 0 <= e <= 1 # 4 -> - e <= 1 - mu * v <= e ->
  0 <= v - head <= v * (e * e) ->
  0 <= (2 - mu * head) * mu - next <= (2 - mu * head) * mu * (e * e) ->
  - (2 * (e * e)) <= 1 - next * v <= 2 * (e * e).
Proof.
  intros Hv He Hd H1 H2. set (x := (2 - mu * head) * mu) in *.
  assert (Square : 0 <= (1 - mu * v) * (1 - mu * v) <= e * e).
  { revert Hd. generalize (1 - mu * v). clear. intros d ?. split; nra. }
  assert (Small : 0 <= e * e <= 1 # 16) by (clear - He; nra).
  assert (Near : (mu * v) * (mu * v) <= 2) by (clear - He Hd; set (y := mu * v) in *; clearbody y; nra).
  assert (Weight : 0 <= mu * mu * v) by (apply Qmult_le_0_compat; [clear; nra|lra]).
  generalize dependent (e * e). clear e He Hd. intros s H1 H2 Square Small.
  assert (Raised : 0 <= mu * mu * v * (v - head) <= 2 * s).
  { pose proof (mul_le _ _ _ _ (conj Weight (Qle_refl _)) H1).
    pose proof (Qmult_le_compat_r _ _ s Near (proj1 Small)). lra. }
  assert (Exact : 1 - s <= x * v <= 1 + 2 * s) by (unfold x; lra).
  clearbody x. clear - Exact H2 Hv Small.
  pose proof (mul_le v v _ _ ltac:(lra) H2). clear H2.
  assert (0 <= x * v - next * v <= x * v * s) by lra. clear H.
  generalize dependent (x * v). generalize (next * v). intros. nra.
Qed.

Lemma step_positive mu v head e : 0 < v -> e <= 1 # 4 -> - e <= 1 - mu * v <= e -> head <= v ->
  0 < mu /\ 0 < (2 - mu * head) * mu.
Proof.
  intros. assert (0 < mu) by nra. split; [easy|]. apply Qmult_lt_0_compat; [nra|easy].
Qed.
