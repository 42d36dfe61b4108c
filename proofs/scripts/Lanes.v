(* The lazily reduced residues stay within their 32 bits, and the primes hold every coefficient. *)
From Coq Require Export Lia.
From Quorem Require Export models.Lanes.
Local Open Scope Z_scope.

Lemma wrap_small x : 0 <= x < 2 ^ 32 -> wrap x = x.
Proof. apply Z.mod_small. Qed.

Lemma reduce_cases x bound : 0 <= x < 2 ^ 32 -> 0 < bound < 2 ^ 32 ->
  x < bound /\ reduce x bound = x \/ bound <= x /\ reduce x bound = x - bound.
Proof.
  intros. unfold reduce, wrap. destruct (Z.lt_ge_cases x bound); [left|right].
  - rewrite <- (Z.mod_unique (x - bound) _ (-1) (x - bound + 2 ^ 32)); lia.
  - rewrite Z.mod_small; lia.
Qed.

Ltac reduce_once x bound :=
  let E := fresh in destruct (reduce_cases x bound) as [[? E]|[? E]]; [lia|lia|rewrite E in *; clear E..].

Ltac multiple := solve [exists 0; lia|exists 1; lia|exists 2; lia|exists (-1); lia|exists (-2); lia].

Section Prime.
  Variable p : Z.
  Hypothesis prime : In p transform_primes.

  Lemma prime_size : 4 * p < 2 ^ 32 < 5 * p.
  Proof. cbn [In transform_primes] in prime. lia. Qed.

  Lemma prime_inverse : (2 ^ 32 | p * (2 - p) - 1) /\ Z.gcd p (2 ^ 32) = 1.
  Proof.
    rewrite <- Z.mod_divide by easy. cbn [In transform_primes] in prime. decompose [or] prime; now subst.
  Qed.

  Lemma times_range x w : 0 <= x < 2 ^ 32 -> 0 <= w < p ->
    0 <= times p x w < 2 * p /\ (p | times p x w - x * w).
  Proof.
    intros Hx Hw. pose proof prime_size. unfold times, quotient_of.
    pose proof (Z.div_mod (2 ^ 32 * w) p ltac:(lia)) as First.
    pose proof (Z.mod_pos_bound (2 ^ 32 * w) p ltac:(lia)) as Hr.
    set (c := 2 ^ 32 * w / p) in *. set (r := _ mod p) in *.
    pose proof (Z.div_mod (x * c) (2 ^ 32) ltac:(lia)) as Second.
    pose proof (Z.mod_pos_bound (x * c) (2 ^ 32) ltac:(lia)) as Hs.
    set (q := x * c / _) in *. set (s := _ mod 2 ^ 32) in *. clearbody q s c r.
    assert (Identity : 2 ^ 32 * (x * w - q * p) = x * r + s * p).
    { replace r with (2 ^ 32 * w - p * c) by lia. replace s with (x * c - 2 ^ 32 * q) by lia. ring. }
    assert (0 <= x * r < 2 ^ 32 * p) by (clear - Hx Hr; nia).
    assert (0 <= s * p < 2 ^ 32 * p) by (clear - Hs Hr; nia).
    clear First Second. rewrite wrap_small by lia. split; [lia|exists (- q); ring].
  Qed.

  Lemma quotient_by_wrapping w : 0 <= w < p -> wrap (- ((2 ^ 32 * w) mod p) * (2 - p)) = quotient_of p w.
  Proof.
    intro. destruct prime_inverse as [[k Inverse] _]. unfold wrap, quotient_of.
    assert (0 <= 2 ^ 32 * w / p < 2 ^ 32) by (split; [apply Z.div_pos|apply Z.div_lt_upper_bound]; lia).
    rewrite (Z.mod_eq _ p) by lia. generalize dependent (2 ^ 32 * w / p). intros c ?.
    symmetry. apply Z.mod_unique with (c * k - w * (2 - p)); [lia|].
    apply (f_equal (Z.mul c)) in Inverse. lia.
  Qed.

  Lemma quotient_negated w : 0 < w < p -> 2 ^ 32 - 1 - quotient_of p w = quotient_of p (p - w).
  Proof.
    intro. unfold quotient_of. assert ((2 ^ 32 * w) mod p <> 0).
    { rewrite Z.mod_divide by lia. intros Divides%Z.gauss; [|apply prime_inverse].
      apply Z.divide_pos_le in Divides; lia. }
    pose proof (Z.div_mod (2 ^ 32 * w) p ltac:(lia)). pose proof (Z.mod_pos_bound (2 ^ 32 * w) p ltac:(lia)).
    apply Z.div_unique with (p - (2 ^ 32 * w) mod p); lia.
  Qed.

  Lemma shift_down_range high low : 0 <= high < 3 * p -> 0 <= low < 2 ^ 32 ->
    0 < shift_down p high low <= high + p /\ (p | 2 ^ 32 * shift_down p high low - (2 ^ 32 * high + low)).
  Proof.
    intros. pose proof prime_size. destruct prime_inverse as [[k Inverse] _]. unfold shift_down.
    assert (Hm : 0 <= wrap (low * (2 - p)) < 2 ^ 32) by now apply Z.mod_pos_bound.
    assert (Clears : (2 ^ 32 | wrap (low * (2 - p)) * p - low)).
    { unfold wrap. rewrite Z.mod_eq by easy. exists (low * k - low * (2 - p) / 2 ^ 32 * p).
      apply (f_equal (Z.mul low)) in Inverse. lia. }
    generalize dependent (wrap (low * (2 - p))). clear Inverse. intros m Hm [t Clears].
    rewrite <- (Z.div_unique (m * p) (2 ^ 32) t low) by lia.
    assert (0 <= m * p < 2 ^ 32 * p) by (clear Clears; nia).
    rewrite wrap_small by lia. split; [lia|exists (2 ^ 32 - m); lia].
  Qed.

  Lemma high_half_range high : 0 <= high < 2 ^ 32 -> 0 <= reduce high (2 * p) < 3 * p.
  Proof. intro. pose proof prime_size. reduce_once high (2 * p); lia. Qed.

  Lemma split_range x wy : 0 <= x < 4 * p -> 0 <= wy < 2 * p ->
    let (sum, difference) := split_lane p x wy in
    0 <= reduce x (2 * p) < 2 * p /\ 0 <= sum < 4 * p /\ 0 <= difference < 4 * p /\
    (p | sum - (x + wy)) /\ (p | difference - (x - wy)).
  Proof.
    intros. pose proof prime_size. unfold split_lane.
    reduce_once x (2 * p); rewrite !wrap_small by lia; repeat split; try lia; multiple.
  Qed.

  Lemma join_range x y : 0 <= x < 2 * p -> 0 <= y < 2 * p ->
    let (sum, difference) := join_lane p x y in
    0 <= sum < 2 * p /\ 0 <= difference < 4 * p /\ (p | sum - (x + y)) /\ (p | difference - (x - y)).
  Proof.
    intros. pose proof prime_size. unfold join_lane. rewrite !wrap_small by lia.
    reduce_once (x + y) (2 * p); repeat split; try lia; multiple.
  Qed.

  Lemma reduce_twice x : 0 <= x < 4 * p -> 0 <= reduce x (2 * p) < 2 * p /\ (p | reduce x (2 * p) - x).
  Proof. intro. pose proof prime_size. reduce_once x (2 * p); split; try lia; multiple. Qed.

  Lemma leaf_range terms : (length terms <= 8)%nat ->
    Forall (fun term => 0 <= fst term < 2 * p /\ 0 <= snd term < p) terms ->
    let sum := sum_of_products terms in
    0 <= sum < 2 ^ 64 /\ 0 <= reduce (sum / 2 ^ 32) (2 * p) < 2 * p /\
    0 <= leaf p terms < 2 * p /\ (p | 2 ^ 32 * leaf p terms - sum).
  Proof.
    intros Short All. pose proof prime_size as Size.
    assert (Sum : 0 <= sum_of_products terms <= Z.of_nat (length terms) * (2 ^ 31 * p - 1)).
    { clear Short. induction All as [|[a b] rest [Ha Hb] _ IH]; [easy|].
      change (sum_of_products _) with (a * b + sum_of_products rest). cbn [fst snd length] in *.
      assert (0 <= a * b < 2 ^ 31 * p) by (clear IH; nia). lia. }
    assert (Large : 0 <= sum_of_products terms < 2 ^ 34 * p) by (clear All; nia). clear Sum All.
    unfold leaf. cbv zeta. generalize dependent (sum_of_products terms). intros sum ?.
    rewrite Z.mod_small by lia. pose proof (Z.div_mod sum (2 ^ 32) ltac:(lia)).
    pose proof (Z.mod_pos_bound sum (2 ^ 32) eq_refl) as Low. unfold wrap.
    destruct (reduce_twice (sum / 2 ^ 32)) as [High [i ?]]; [lia|]. set (high := reduce _ _) in *.
    destruct (shift_down_range high _ ltac:(lia) Low) as [? [j ?]]. set (shifted := shift_down _ _ _) in *.
    destruct (reduce_twice shifted) as [? [k ?]]; [lia|].
    repeat split; try lia. exists (2 ^ 32 * (i + k) + j). lia.
  Qed.

  Lemma garner_range x earlier v w : In earlier transform_primes ->
    0 <= x < 2 * p -> 0 <= v < earlier -> 0 <= w < p ->
    0 <= reduce x p < p /\ 0 <= garner_step p x v w < 2 * p /\ (p | garner_step p x v w - (x - v) * w).
  Proof.
    intros Earlier ???. pose proof prime_size. assert (4 * earlier < 2 ^ 32) by (cbn [In transform_primes] in Earlier; lia).
    split; [reduce_once x p; lia|]. unfold garner_step. rewrite wrap_small by lia.
    destruct (times_range (x + 2 * p - v) w) as [? [k ?]]; [lia..|]. split; [easy|]. exists (k + 2 * w). lia.
  Qed.

  Lemma quotients_without_division w : 0 < w < p ->
    let shifted := reduce (times p w (2 ^ 32 mod p)) p in
    0 <= shifted < p /\ wrap (- shifted * (2 - p)) = quotient_of p w /\ 2 ^ 32 - 1 - quotient_of p w = quotient_of p (p - w).
  Proof.
    intros Range shifted. pose proof prime_size. pose proof (Z.div_mod (2 ^ 32) p ltac:(lia)) as Parts.
    destruct (times_range w (2 ^ 32 mod p)) as [? [k Product]]; [lia|apply Z.mod_pos_bound; lia|].
    assert (shifted = (2 ^ 32 * w) mod p) as ->.
    { apply (f_equal (Z.mul w)) in Parts. unfold shifted. destruct (reduce_cases (times p w (2 ^ 32 mod p)) p) as [[? ->]|[? ->]]; try lia;
        [apply Z.mod_unique with (w * (2 ^ 32 / p) - k)|apply Z.mod_unique with (w * (2 ^ 32 / p) - k + 1)]; lia. }
    split; [apply Z.mod_pos_bound; lia|]. split; [apply quotient_by_wrapping; lia|now apply quotient_negated].
  Qed.
End Prime.

Lemma bit_length_range x most : 0 <= most -> 0 <= x < 2 ^ most ->
  0 <= bit_length x <= most /\ x < 2 ^ bit_length x.
Proof.
  intros. unfold bit_length. repeat split; [apply Z.log2_up_nonneg|apply Z.log2_up_le_pow2; lia|].
  enough (x + 1 <= 2 ^ Z.log2_up (x + 1)) by lia. apply Z.log2_up_le_pow2; lia.
Qed.

Lemma primes_hold largest terms : 0 <= largest < 2 ^ 64 -> 0 <= terms <= 2 ^ 51 ->
  let k := primes_needed largest terms in 1 <= k <= 6 /\ terms * (largest * largest) < product_of_first k.
Proof.
  intros Word Terms. destruct (bit_length_range largest 64) as [Hw Below]; [easy..|].
  destruct (bit_length_range (Z.max terms 1 - 1) 51) as [Ht Count]; [lia..|]. unfold primes_needed.
  set (w := bit_length largest) in *. set (t := bit_length _) in Ht, Count |- *. clearbody w t.
  assert (Sum : terms * (largest * largest) < 2 ^ (2 * w + t)).
  { replace (2 * w + t) with (t + (w + w)) by lia. rewrite !Z.pow_add_r by lia.
    assert (Square : 0 <= largest * largest < 2 ^ w * 2 ^ w) by (clear - Word Below; nia).
    assert (Most : 0 <= terms <= 2 ^ t /\ 0 < 2 ^ t) by lia. revert Square Most.
    generalize (largest * largest), (2 ^ w * 2 ^ w), (2 ^ t). clear. nia. }
  pose proof (Z.div_mod (2 * w + t) 30 ltac:(lia)). pose proof (Z.mod_pos_bound (2 * w + t) 30 eq_refl).
  set (k := (2 * w + t) / 30 + 1). assert (Range : 1 <= k <= 6) by lia. split; [easy|]. eapply Z.lt_le_trans; [exact Sum|].
  transitivity (2 ^ (30 * k - 1)); [apply Z.pow_le_mono_r; lia|]. clearbody k. clear - Range.
  assert (Cases : k = 1 \/ k = 2 \/ k = 3 \/ k = 4 \/ k = 5 \/ k = 6) by lia.
  decompose [or] Cases; subst k; now vm_compute.
Qed.
