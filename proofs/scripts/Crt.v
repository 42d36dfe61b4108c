(* The Chinese remainder theorem, and the tail of the geometric series. *)
From Coq Require Import Znumtheory Zpow_facts.
From Quorem Require Export scripts.PolynomialRing models.Crt scripts.LongDivision scripts.Recovery.
Local Open Scope Z_scope.

Fixpoint coprime (moduli : list Z) : Prop :=
  match moduli with
  | p :: rest => 2 <= p /\ rel_prime p (product_of rest) /\ coprime rest
  | [] => True
  end.

Lemma product_of_cons p rest : product_of (p :: rest) = p * product_of rest.
Proof. easy. Qed.

Lemma product_of_positive moduli : coprime moduli -> 0 < product_of moduli.
Proof. induction moduli; [easy|]. intros (?&_&?%IHmoduli). rewrite product_of_cons. nia. Qed.

Lemma next_prime_coprime P tries : 0 < P -> forall p, 2 <= p ->
  2 <= next_prime tries P p /\ rel_prime (next_prime tries P p) P.
Proof.
  intro. induction tries as [|tries IH]; intros p ?; cbn [next_prime].
  - split; [lia|]. apply bezout_rel_prime, Bezout_intro with 1 (-1). lia.
  - rewrite Z.gcd_mod by lia. destruct (Z.eqb_spec (Z.gcd p P) 1); [|apply IH; lia].
    split; [easy|now apply Zgcd_1_rel_prime].
Qed.

Lemma more_primes_spec largest fuel : forall primes, coprime primes ->
  largest < 2 ^ Z.of_nat fuel * product_of primes ->
  coprime (more_primes fuel largest primes) /\ largest < product_of (more_primes fuel largest primes).
Proof.
  induction fuel as [|fuel IH]; intros primes Coprime Room; cbn [more_primes]; [split; [easy|lia]|].
  destruct (Z.ltb_spec largest (product_of primes)) as [|_]; [easy|].
  pose proof (product_of_positive _ Coprime) as Positive. set (p := Z.max _ _ + 1).
  destruct (next_prime_coprime _ (Z.to_nat p) Positive p ltac:(lia)) as [Big ?].
  apply IH; [easy|]. rewrite product_of_cons. rewrite Nat2Z.inj_succ, Z.pow_succ_r in Room by lia.
  apply (Z.mul_le_mono_nonneg_r _ _ (2 ^ Z.of_nat fuel * product_of primes)) in Big; lia.
Qed.

Lemma primes_above_spec k : 0 <= k -> coprime (primes_above k) /\ 2 ^ k < product_of (primes_above k).
Proof.
  intro. apply more_primes_spec; [easy|]. rewrite Z2Nat.id, Z.pow_add_r by lia.
  pose proof (Z.pow_pos_nonneg 2 k). cbn [product_of fold_right]. lia.
Qed.

(* c is the product of the primes already passed. *)
Lemma combination_spec x residue primes : (forall p, 2 <= p -> (p | residue p - x)) ->
  forall c, coprime primes -> rel_prime c (product_of primes) ->
  let sum := combination (c * product_of primes) primes residue in
  (c | sum) /\ (product_of primes | sum - x).
Proof.
  intro Residue. induction primes as [|p rest IH]; intros c Coprime Apart.
  { split; [apply Z.divide_0_r|apply Z.divide_1_l]. }
  destruct Coprime as (Big & Own & Coprime). rewrite product_of_cons in *. set (R := product_of rest) in *.
  apply rel_prime_sym in Apart.
  destruct (IH (c * p) Coprime) as [[u Passed] [w Rest]].
  { apply rel_prime_sym, rel_prime_mult; [|now apply rel_prime_sym].
    eapply rel_prime_div; [exact Apart|apply Z.divide_factor_r]. }
  assert (Unit : is_unit p (c * R)).
  { apply Zgcd_1_rel_prime, rel_prime_sym, rel_prime_mult; [|easy].
    eapply rel_prime_div; [exact Apart|apply Z.divide_factor_l]. }
  cbn [combination fold_right]. fold (combination (c * (p * R)) rest residue).
  rewrite Z.mul_assoc. set (others := combination _ _ _) in *. unfold basis.
  replace (c * p * R / p) with (c * R) by (apply Z.div_unique_exact; lia).
  destruct (invert_spec p _ Big Unit) as [k Inverse], (Residue p Big) as [j Near].
  set (inverse := invert _ _) in *. clearbody inverse others. split.
  { exists (residue p * R * inverse + u * p). lia. }
  set (difference := _ - x). assert (ByRest : (R | difference)).
  { exists (residue p * c * inverse + w). lia. }
  destruct ByRest as [m E]. rewrite E. apply Z.mul_divide_mono_r, Gauss with R; [|easy].
  exists (residue p * k + j + u * c). apply (f_equal (Z.mul (residue p))) in Inverse. lia.
Qed.

Lemma combined_power_nonneg primes z i : coprime primes -> 0 <= combined_power primes z i.
Proof.
  intro Coprime. unfold combined_power. generalize (product_of_positive _ Coprime). generalize (product_of primes).
  intros P ?. induction primes as [|p rest IH]; [easy|]. destruct Coprime as (?&_&?%IH).
  apply Z.add_nonneg_nonneg; [|easy]. unfold basis, invert.
  repeat apply Z.mul_nonneg_nonneg; [apply Z.mod_pos_bound|apply Z.div_pos|apply Z.mod_pos_bound]; lia.
Qed.

Lemma rebuilt_exactly primes z i : coprime primes -> 0 <= z ^ i < product_of primes ->
  rebuilt_power primes z i = z ^ i.
Proof.
  intros Coprime Range. unfold rebuilt_power, combined_power.
  destruct (combination_spec (z ^ i) (fun p => (z mod p) ^ i mod p) primes) with (c := 1)
    as [_ [k E]]; [|easy|apply rel_prime_1|].
  - intros. rewrite <- Zpower_mod by lia. apply divides_mod.
  - rewrite Z.mul_1_l in E. symmetry. apply Z.mod_unique with k; lia.
Qed.

Section Series.
  Variables b t : Z.
  Hypothesis divisor : 0 < b.
  Let n := bits b.
  Let y := normalized 2 b.
  Let z := 2 ^ n - b.
  Let primes := primes_above ((n - 1) * t).

  Lemma powers_fit i : 1 <= i <= t -> coprime primes /\ 0 <= z ^ i < product_of primes.
  Proof.
    intro. destruct (bits_spec b divisor) as [Hn Range]. fold n in Hn, Range.
    destruct (primes_above_spec ((n - 1) * t)) as [? Large]; [nia|].
    assert (Half : 0 <= z <= 2 ^ (n - 1)).
    { pose proof (Z.pow_succ_r 2 (n - 1)) as E. replace (Z.succ (n - 1)) with n in E by lia. lia. }
    repeat split; [easy|now apply Z.pow_nonneg|]. eapply Z.le_lt_trans; [|exact Large].
    rewrite (Z.pow_le_mono_l _ _ i Half), <- Z.pow_mul_r by lia. apply Z.pow_le_mono_r; [easy|].
    apply Z.mul_le_mono_nonneg_l; lia.
  Qed.

  Lemma power_rebuilt i : 1 <= i <= t -> rebuilt_power primes z i = z ^ i.
  Proof. intros []%powers_fit. now apply rebuilt_exactly. Qed.

  Definition partial_sum i := after i 1%Q (add_term primes n z).
  Local Open Scope Q_scope.

  Lemma tail_exact i : (0 <= i)%Z -> (i <= t)%Z ->
    1 - partial_sum i * y == (1 - y) * (1 - y) ^ i /\ 0 <= (1 - y) ^ i <= 2 ^ (- i).
  Proof.
    pose proof (two_normalized b divisor) as Hy. fold y in Hy. destruct (bits_spec b divisor) as [Hn _].
    assert (Ratio : z * 2 ^ (- n) == 1 - y).
    { unfold z, y, normalized. push_Z. rewrite two_integer by lia. fold n.
      pose proof (two_cancel n (- n) ltac:(lia)). lra. }
    revert i. refine (induction_from 0 _ _ _); [cbn; lra|]. intros i ? IH ?.
    destruct IH as [Sum Small]; [lia|]. unfold partial_sum. rewrite after_step by lia.
    fold (partial_sum (i - 1)). unfold add_term. rewrite Qred_correct, power_rebuilt by lia.
    rewrite Zpower_Qpower, Qpower_mult, <- Qmult_power, Ratio by lia.
    assert (Next : (1 - y) ^ i == (1 - y) * (1 - y) ^ (i - 1)).
    { replace i with (1 + (i - 1))%Z at 1 by lia. apply Qpower_plus. lra. }
    rewrite Next. rewrite (two_succ (- (i - 1)) (- i)) in Small by lia.
    pose proof (mul_le (1 - y) (1 # 2) _ _ ltac:(lra) Small). lra.
  Qed.

  Lemma tail_small i : (1 <= i <= t)%Z -> abs (1 - partial_sum i * y) <= 2 ^ (- i) * y.
  Proof.
    intro. destruct (tail_exact i) as [-> Small]; [lia..|].
    pose proof (two_normalized b divisor) as Hy. fold y in Hy.
    pose proof (mul_le (1 - y) y _ _ ltac:(lra) Small). apply abs_le. lra.
  Qed.
End Series.

Lemma crt_inverts : inverts crt_inverse.
Proof.
  intros b t Hb Ht. unfold crt_inverse. walk. eapply ensures_weaken.
  - apply (ensures_for_each (fun i X => X = partial_sum b t i)); [lia|easy|]. intros i ? ? ->.
    destruct (powers_fit b t Hb i) as [Coprime _]; [easy|].
    call long_correct; [easy|now apply combined_power_nonneg|now apply product_of_positive|].
    intros ? ->. cbn [snd].
    replace (Qred _) with (partial_sum b t i) by (unfold partial_sum at 1; now rewrite after_step).
    walk; [in_Z; now apply powers_fit|in_Z; now apply power_rebuilt|now apply tail_small|easy].
  - intros ? ->. eapply Qle_trans; [apply tail_small; lia|].
    generalize (two_normalized b Hb), (two_pos (- t)). clear. nra.
Qed.
