(* Every algorithm serves every operation. *)
From Quorem Require Export scripts.Rounding scripts.Kaski scripts.Ahu scripts.Bender scripts.Crt
  scripts.Classical scripts.Heron scripts.Inverse scripts.Fast scripts.FastSeries.
Local Open Scope Z_scope.

Lemma divider_correct how : supported how -> divides_correctly (divider_of how).
Proof.
  destruct how; cbn [supported divider_of]; intro H;
  [apply fast_correct|apply classical_correct|apply newton_correct|apply binary_division_correct..];
  try apply H; auto using ahu_inverts, bisect_inverts, binary_newton_inverts, crt_inverts.
Qed.

Lemma divide_correct how mode a b : supported how -> b <> 0 ->
  ensures (divide how mode a b) (fun '(q, r) => rounded mode a b q r).
Proof.
  intros. call divider_correct; [easy|lia..|]. intros ? ->.
  generalize (fix_up_correct mode a b (Z.abs a / Z.abs b) (Z.abs a mod Z.abs b)
    ltac:(rewrite Z.mul_comm; apply Z.div_mod; lia) ltac:(apply Z.mod_pos_bound; lia) ltac:(now intros ->)).
  cbv zeta. destruct (_ && _); intro; now walk.
Qed.

Lemma any_reciprocal_correct how p : supported how -> 0 < p ->
  returns (reciprocal how p) (2 ^ (2 * bits p - 1) / p).
Proof.
  intros H%divider_correct ?. unfold returns. destruct how; try now apply reciprocal_correct.
  all: call H; [now apply Z.pow_nonneg|easy|intros ? ->; now walk].
Qed.

Lemma square_root_correct how a : supported how -> 0 <= a -> returns (square_root how a) (Z.sqrt a).
Proof. intro. now apply root_correct, divider_correct. Qed.

Lemma square_root_range how a : supported how -> 0 <= a ->
  let s := result (square_root how a) in s ^ 2 <= a < (s + 1) ^ 2.
Proof.
  intros H Ha. destruct (square_root_correct how a H Ha) as [_ ->]. pose proof (Z.sqrt_spec a Ha).
  cbv zeta in *. lia.
Qed.

Lemma invmod_correct how N a : supported how -> 2 <= N -> ensures (invmod how N a) (inverted N a).
Proof.
  intros Correct%divider_correct HN. apply ensures_call with (inverted N (Z.abs a)).
  2: { intros. walk. now apply inverted_with_sign. }
  destruct (Z.eqb_spec N (2 ^ (bits N - 1))) as [Power|]; [|apply euclid_correct; [easy..|lia]].
  generalize dependent (bits N - 1). intros n ->. apply hensel_correct.
  destruct (Z.lt_trichotomy n 0) as [|[->|]]; [rewrite Z.pow_neg_r in HN|..]; lia.
Qed.

Lemma rounded_exists mode a b : b <> 0 -> exists q r, rounded mode a b q r.
Proof. intros [_ H]%(divide_correct Ahu mode a b I). destruct (result _) as [q r]. now exists q, r. Qed.

Lemma inverse_exists N a : 2 <= N -> is_unit N a <-> exists h, inverse_modulo N a h.
Proof.
  intros [_ H]%(invmod_correct Ahu N a I). split; [|now intros [h ?%inverse_needs_unit]].
  destruct (result _) as [h|]; [now exists h|easy].
Qed.

Lemma integer_root_unique a s r : 0 <= r <= 2 * s -> a = s ^ 2 + r -> s = Z.sqrt a.
Proof. intros. symmetry. apply Z.sqrt_unique. lia. Qed.

Section Ring.
  Variables (how : series_algorithm) (N : Z).
  Hypothesis modulus : 2 <= N.

  Lemma series_inv_correct : inverts_series N (series_inv how N).
  Proof.
    destruct how; [apply fast_series_invert_correct|intros g k; apply classical_series_correct
      |apply doubling_correct|apply halving_correct]; easy.
  Qed.

  Lemma series_div_correct : divides_series N (series_div how N).
  Proof.
    pose proof series_inv_correct. destruct how;
    [apply fast_series_divide_correct|apply classical_series_correct|apply division_by_inverse_correct..];
    easy.
  Qed.

  Lemma series_sqrt_correct a terms : (1 <= terms)%nat -> N mod 2 = 1 -> coefficient a 0 = 1 ->
    ensures (series_sqrt how N a terms) (fun y => length y = terms /\ series_root_of N terms a y).
  Proof. intros. apply series_root_correct; auto using series_div_correct. Qed.

  Lemma poly_divrem_correct a b : is_unit N (leading b) ->
    ensures (poly_divrem how N a b) (fun '(q, r) => divided N a b q r).
  Proof.
    intro Unit. assert (1 <= length b)%nat.
    { destruct b; [|cbn; lia]. unfold is_unit in Unit. cbn in Unit. lia. }
    apply ensures_call with (poly_division N a b).
    2: { intros [q r] Divided. walk; [in_Z; apply Nat2Z.inj_lt, Divided|easy]. }
    destruct (Nat.ltb_spec (length a) (length b)).
    { walk. apply remainder_is; [easy..|intro; agree_by_ring|apply shorter_length; lia]. }
    pose proof series_div_correct.
    destruct how; [apply fast_poly_correct|apply classical_poly_correct|apply reversal_correct..]; easy.
  Qed.

  Lemma remainder_short a b : is_unit N (leading b) ->
    (size N (snd (result (poly_divrem how N a b))) < length b)%nat.
  Proof. intros [_ H]%(poly_divrem_correct a). destruct (result _). apply H. Qed.
End Ring.

Local Open Scope Q_scope.

Definition iteration_converges (g : Z) := forall (B : Z) v precision, (2 <= B)%Z -> B ^ (-1) <= v < 1 ->
  abs (1 - result (newton_inverse B g v precision) * v) <= B ^ (- precision).

Lemma least_guard_spec g : (0 <= g)%Z -> iteration_converges g <-> (2 <= g)%Z.
Proof.
  split; [intro Converges|intros ? B v precision ??; now apply inverse_correct].
  assert (g = 0 \/ g = 1 \/ 2 <= g)%Z as [->|[->|]] by lia; [exfalso..|easy].
  - now apply (Converges 10%Z (6 # 10) 3%Z); vm_compute.
  - now apply (Converges 10%Z (97 # 100) 9%Z); vm_compute.
Qed.
