(* Inverses modulo N, by Euclid's algorithm and by Newton's iteration. *)
From Coq Require Import Znumtheory.
From Quorem Require Export statements.Contracts scripts.Runs.
Local Open Scope Z_scope.

Lemma remainder_halves r r' : 0 < r' < r -> 2 * (r mod r') < r.
Proof.
  intro. pose proof (Z.div_mod r r' ltac:(lia)). pose proof (Z.mod_pos_bound r r' ltac:(lia)).
  assert (1 <= r / r') by (apply Z.div_le_lower_bound; lia). nia.
Qed.

Lemma cofactor_small N r r' s s' : 0 < r' < r -> 0 <= s -> 0 <= s' -> r * s' + r' * s = N -> 2 * s' <= N.
Proof. nia. Qed.

Lemma identity_kept N r r' s s' : 0 < r' -> r * s' + r' * s = N -> r' * (s + r / r' * s') + r mod r' * s' = N.
Proof. intros. rewrite Z.mod_eq; lia. Qed.

Lemma one_modulo N x : 2 <= N -> x mod N = 1 <-> (N | x - 1).
Proof.
  split; [intro; exists (x / N); pose proof (Z.div_mod x N); lia|].
  intros [k ?]. symmetry. apply Z.mod_unique with k; lia.
Qed.

Lemma inverse_is N a h : 2 <= N -> 0 <= h <= N -> (N | a * h - 1) -> inverse_modulo N a h.
Proof.
  intros HN ? Divides%one_modulo; [|easy]. split; [|easy].
  destruct (Z.eq_dec h N) as [->|]; [rewrite Z.mod_mul in Divides|]; lia.
Qed.

Lemma inverse_unique N a h h' : inverse_modulo N a h -> inverse_modulo N a h' -> h = h'.
Proof.
  intros [Small One] [Small' One']. rewrite <- (Z.mod_small h N), <- (Z.mod_small h' N) by easy.
  rewrite <- (Z.mul_1_r h), <- One', <- (Z.mul_1_r h') at 1. rewrite Z.mul_1_r, Zmult_mod_idemp_r.
  replace (h * (a * h')) with (a * h * h') by ring. now rewrite <- Zmult_mod_idemp_l, One, Z.mul_1_l.
Qed.

Lemma inverse_needs_unit N a h : inverse_modulo N a h -> is_unit N a.
Proof.
  intros [? One]. apply Zgcd_1_rel_prime, bezout_rel_prime, Bezout_intro with h (- (a * h / N)).
  pose proof (Z.div_mod (a * h) N). lia.
Qed.

Section Euclid.
  Variables (divide : divider) (N a : Z).
  Hypotheses (correct : divides_correctly divide) (modulus : 2 <= N).

  Lemma euclid_steps_correct fuel : forall i r r' s s', let sign := if Z.odd i then 1 else -1 in
    0 <= r' < r -> 2 * (r * r') < 2 ^ Z.of_nat fuel -> (0 < fuel)%nat -> 0 <= s <= N -> 0 <= s' ->
    r * s' + r' * s = N -> (N | sign * s * a - r) -> (N | sign * s' * a + r') ->
    ensures (euclid_steps fuel divide N i r r' s s')
      (fun last => snd last = Z.gcd r r' /\ 0 <= fst last <= N /\ (N | a * fst last - snd last)).
  Proof.
    induction fuel as [|fuel IH]; intros i r r' s s' sign Order Fuel ? Hs Hs' Identity [k First] [k' Second]; [lia|].
    cbn [euclid_steps]. destruct (Z.eqb_spec r' 0) as [->|].
    { walk; [in_Z; lia|]. cbn [fst snd]. rewrite Z.gcd_0_r. subst sign.
      destruct (Z.odd i); repeat split; try lia; [exists k|exists (k + a)]; lia. }
    call correct; [lia..|]. intros ? ->. cbn [fst snd].
    pose proof (remainder_halves r r' ltac:(lia)) as Half. pose proof (Z.mod_pos_bound r r' ltac:(lia)) as Rest.
    pose proof (cofactor_small N r r' s s' ltac:(lia) ltac:(lia) Hs' Identity).
    rewrite Nat2Z.inj_succ, Z.pow_succ_r in Fuel by lia.
    walk; [now in_Z..|]. rewrite (Z.gcd_comm r), <- Z.gcd_mod, Z.gcd_comm by easy.
    assert (Flip : (if Z.odd (i + 1) then 1 else -1) = - sign).
    { subst sign. rewrite Z.odd_add. now destruct (Z.odd i). }
    apply IH; rewrite ?Flip.
    - easy.
    - clear - Fuel Half Order. nia.
    - destruct fuel; [|lia]. clear - Fuel Order n. cbn [Z.of_nat] in Fuel. nia.
    - lia.
    - pose proof (Z.mul_nonneg_nonneg (r / r') s' (Z.div_pos r r' ltac:(lia) ltac:(lia)) Hs'). lia.
    - apply identity_kept; lia.
    - exists (- k'). lia.
    - exists (- k - r / r' * k'). rewrite Z.mod_eq by easy. apply (f_equal (Z.mul (r / r'))) in Second. lia.
  Qed.

  Lemma euclid_correct : 0 <= a -> ensures (euclid_inverse divide N a) (inverted N a).
  Proof.
    intro. call correct; [lia..|]. intros ? ->. cbn [snd]. pose proof (Z.mod_pos_bound a N ltac:(lia)) as Rest.
    destruct (bits_spec (N * N)) as (?&_&Long); [nia|].
    call euclid_steps_correct; cbn [Z.odd]; try lia.
    - rewrite Nat2Z.inj_succ, Z2Nat.id, Z.pow_succ_r by lia. clear - Rest Long. nia.
    - exists (-1). lia.
    - exists (- (a / N)). rewrite Z.mod_eq; lia.
    - intros [h gcd]. cbn [fst snd]. rewrite Z.gcd_comm, Z.gcd_mod, Z.gcd_comm by lia. intros (Gcd&?&?). walk.
      destruct (Z.eqb_spec gcd 1) as [->|]; [now apply inverse_is|]. unfold inverted, is_unit. congruence.
  Qed.
End Euclid.

Lemma power_at_least_2 n : 1 <= n -> 2 <= 2 ^ n.
Proof. intro. now apply (Z.pow_le_mono_r 2 1). Qed.

Lemma hensel_step_correct n a h : 1 <= n -> (a * h) mod 2 ^ ((n + 1) / 2) = 1 ->
  (a * hensel_step n a h) mod 2 ^ n = 1.
Proof.
  intro Hn. pose proof (Z.div_mod (n + 1) 2 ltac:(lia)). pose proof (Z.mod_pos_bound (n + 1) 2 eq_refl).
  set (k := (n + 1) / 2) in *. unfold hensel_step. pose proof (power_at_least_2 n Hn).
  rewrite Zmult_mod_idemp_r, !one_modulo by (apply power_at_least_2; lia). intros [e Error].
  assert (Square : 2 ^ k * 2 ^ k = 2 ^ (2 * k - n) * 2 ^ n) by (rewrite <- !Z.pow_add_r by lia; f_equal; lia).
  rewrite Z.mod_eq by lia. exists (a * h * (1 + a * h / 2 ^ n) - e * e * 2 ^ (2 * k - n)).
  transitivity (a * h * (1 + a * h / 2 ^ n) * 2 ^ n - (a * h - 1) * (a * h - 1)); [ring|].
  rewrite Error. apply (f_equal (Z.mul (e * e))) in Square. lia.
Qed.

Lemma hensel_levels_correct fuel : forall a n, 1 <= n <= Z.of_nat fuel -> Z.odd a = true ->
  ensures (hensel_levels fuel a n) (inverse_modulo (2 ^ n) a).
Proof.
  induction fuel as [|fuel IH]; intros a n Range Odd; [lia|]. cbn [hensel_levels].
  pose proof (power_at_least_2 n ltac:(lia)). apply ensures_call with (inverse_modulo (2 ^ n) (a mod 2 ^ n)).
  2: { intros h [? One]. walk; [now in_Z|]. now rewrite Zmult_mod_idemp_l in One. }
  destruct (Z.ltb_spec 1 n).
  - pose proof (Z.div_mod (n + 1) 2 ltac:(lia)). pose proof (Z.mod_pos_bound (n + 1) 2 eq_refl).
    call IH; [lia|now rewrite <- Z.bit0_odd, Z.mod_pow2_bits_low, Z.bit0_odd by lia|].
    intros h [_ One]. walk. split; [apply Z.mod_pos_bound; lia|apply hensel_step_correct; [lia|easy]].
  - walk. replace n with 1 by lia. split; [easy|]. change (2 ^ 1) with 2. now rewrite (Zmod_odd a), Odd.
Qed.

Lemma hensel_correct n a : 1 <= n -> ensures (hensel_inverse n a) (inverted (2 ^ n) a).
Proof.
  intro. unfold hensel_inverse. destruct (Z.odd a) eqn:Odd.
  - call hensel_levels_correct; [lia|easy|]. intros. now walk.
  - walk. intro Unit. assert (Common : (2 | Z.gcd a (2 ^ n))); [|rewrite Unit in Common; destruct Common; lia].
    apply Z.gcd_greatest; [apply Z.mod_divide; [easy|now rewrite Zmod_odd, Odd]|].
    exists (2 ^ (n - 1)). rewrite Z.mul_comm, <- Z.pow_succ_r by lia. f_equal. lia.
Qed.

Lemma inverted_with_sign N a h : 2 <= N -> inverted N (Z.abs a) h ->
  inverted N a (option_map (fun h => if a <? 0 then N - h else h) h).
Proof.
  intro HN. destruct h as [h|]; cbn [inverted option_map]; [|unfold is_unit; now rewrite Z.gcd_abs_l].
  destruct (Z.ltb_spec a 0); [rewrite Z.abs_neq by lia|now rewrite Z.abs_eq].
  intros [? [k ?]%one_modulo]; [|easy]. apply inverse_is; [lia..|]. exists (k + a). lia.
Qed.
