(* Bisection and the binary Newton iteration. *)
From Quorem Require Export models.Bender scripts.Recovery.

Section Bender.
  Variable y : Q.
  Hypothesis normal : 1 # 2 <= y < 1.

  Definition interval i := after i (1, 2) (fun _ => halve y).

  Lemma interval_spec i : (0 <= i)%Z ->
    fst (interval i) * y < 1 /\ 1 <= snd (interval i) * y /\
    snd (interval i) - fst (interval i) == 2 ^ (- i).
  Proof.
    revert i. apply induction_from; [cbn; lra|]. intros i ?. unfold interval.
    rewrite (after_step i), (two_succ (- (i - 1)) (- i)) by lia.
    destruct (after (i - 1) _ _) as [low high]. unfold halve.
    pose proof (Qred_correct ((low + high) * (1 # 2))). set (x := Qred _) in *. clearbody x.
    destruct (Qle_bool_spec 1 (x * y)); cbn [fst snd]; lra.
  Qed.

  Definition iterate i := after i (3 # 2) (binary_step y).

  (* The cuts of y and of x pull opposite ways. *)
  Lemma binary_step_error i x : 0 <= x * x * y <= 3 ->
    let u := 2 ^ (- 2 ^ (i + 1)) in
    - (3 * u) <= 1 - binary_step y i x * y <= (1 - x * y) * (1 - x * y) + u.
  Proof.
    intros Weight u. pose proof (two_chop (2 ^ (i + 1)) y) as Head.
    pose proof (two_chop (2 ^ (i + 1)) (binary_product y i x)) as Next.
    fold u (binary_head y i) (binary_step y i x) in Head, Next. unfold binary_product in Next.
    revert Head Next. generalize (binary_head y i), (binary_step y i x). clearbody u. intros h n ??.
    pose proof (mul_le _ _ (y - h) u Weight ltac:(lra)).
    pose proof (mul_le y 1 (x * (2 - x * h) - n) u ltac:(lra) ltac:(lra)).
    assert (0 <= (1 - x * y) * (1 - x * y)) by (generalize (1 - x * y); clear; intro; nra). lra.
  Qed.

  Lemma first_step_error : abs (1 - binary_step y 1 (3 # 2) * y) <= 3 # 16.
  Proof.
    unfold binary_step, binary_product, binary_head. unfold chop at 2.
    pose proof (floor_spec (2%Z ^ 2 ^ (1 + 1) * y)) as Cell. set (k := floor _) in *. clearbody k.
    change (2%Z ^ 2 ^ (1 + 1)) with 16 in Cell.
    assert (7 < k < 16)%Z by (split; to_Q; unfold inject_Z in *; lra).
    assert (Cases : (k = 8 \/ k = 9 \/ k = 10 \/ k = 11 \/ k = 12 \/ k = 13 \/ k = 14 \/ k = 15)%Z) by lia.
    apply abs_le. decompose [or] Cases; clear Cases; subst k; unfold inject_Z in Cell;
    set (x := chop _ _ _); vm_compute in x; subst x; lra.
  Qed.

  Lemma weight_small x : abs (1 - x * y) <= 3 # 16 -> 0 <= x * x * y <= 3.
  Proof.
    intros H%abs_le. assert (Hx : 0 <= x <= 19 # 8) by nra.
    pose proof (mul_le _ _ (x * y) (19 # 16) Hx ltac:(lra)). lra.
  Qed.

  Lemma squared_unit i : (0 <= i)%Z -> 2 ^ (- 2 ^ (i + 1)) == 2 ^ (- 2 ^ i) * 2 ^ (- 2 ^ i).
  Proof. intro. apply two_split. rewrite Z.pow_add_r; lia. Qed.

  Lemma unit_small i : (1 <= i)%Z -> 0 < 2 ^ (- 2 ^ i) <= 1 # 4.
  Proof. intro. apply (power_quarter 2); [easy|]. pose proof (Z.pow_le_mono_r 2 1 i). lia. Qed.

  Lemma iterate_error i : (1 <= i)%Z -> abs (1 - iterate i * y) <= (3 # 4) * 2 ^ (- 2 ^ i).
  Proof.
    revert i. apply induction_from; [eapply Qle_trans; [apply first_step_error|easy]|].
    intros i ? Before. unfold iterate. rewrite after_step by lia. fold (iterate (i - 1)).
    pose proof (unit_small (i - 1) ltac:(lia)) as Small.
    pose proof (binary_step_error i (iterate (i - 1)) (weight_small (iterate (i - 1)) ltac:(lra))) as Step.
    cbv zeta in Step. rewrite squared_unit in Step by lia.
    pose proof (squared_unit (i - 1) ltac:(lia)) as Square. rewrite Z.sub_add in Square.
    apply abs_le in Before. apply abs_le. revert Before Small Step Square.
    generalize (1 - iterate (i - 1) * y), (1 - binary_step y i (iterate (i - 1)) * y),
      (2 ^ (- 2 ^ (i - 1))), (2 ^ (- 2 ^ i)). clear. intros e e' s u ????.
    assert (e * e <= (9 # 16) * u) by (clear Step; nra).
    assert (Hu : 0 <= u <= 1 # 16) by (clear - Small Square; nra).
    assert (u * u <= (1 # 16) * u) by (clear - Hu; nra). lra.
  Qed.

  Lemma iterate_step i : (1 <= i)%Z -> abs (1 - iterate i * y) <=
    (1 - iterate (i - 1) * y) * (1 - iterate (i - 1) * y) + 3 * 2 ^ (- 2 ^ (i + 1)).
  Proof.
    intro. unfold iterate at 1. rewrite after_step by easy. fold (iterate (i - 1)).
    assert (Weight : 0 <= iterate (i - 1) * iterate (i - 1) * y <= 3).
    { destruct (Z.eq_dec i 1) as [->|]; [change (iterate (1 - 1)) with (3 # 2); lra|].
      apply weight_small. pose proof (iterate_error (i - 1) ltac:(lia)).
      pose proof (unit_small (i - 1) ltac:(lia)). lra. }
    generalize (binary_step_error i _ Weight), (two_pos (- 2 ^ (i + 1))). cbv zeta.
    generalize (1 - iterate (i - 1) * y). clear. intros. apply abs_le. nra.
  Qed.
End Bender.

Lemma bisect_inverts : inverts bisect_inverse.
Proof.
  intros b t Hb%two_normalized Ht. unfold bisect_inverse. walk. set (y := normalized 2 b) in *.
  call (ensures_for_each (fun i x => x = interval y i)); [lia|easy| |].
  - intros i ? ? ->. pose proof (interval_spec y Hb i ltac:(lia)).
    replace (halve y _) with (interval y i) by (apply (after_step i _ (fun _ => halve y)); lia).
    now walk.
  - intros ? ->. walk. destruct (interval_spec y Hb t ltac:(lia)) as (Low & High & Width).
    pose proof (two_pos (- t)) as Unit. rewrite <- Width in *. clear Width.
    destruct (interval y t) as [low high]. cbn [fst snd] in *. apply abs_le. nra.
Qed.

Lemma binary_newton_inverts : inverts binary_newton_inverse.
Proof.
  intros b t Hb%two_normalized Ht. unfold binary_newton_inverse. walk.
  set (y := normalized 2 b) in *. eapply ensures_weaken.
  - apply (ensures_for_each (fun i x => x = iterate y i)); [lia|easy|]. intros i ? ? ->.
    replace (binary_step y i _) with (iterate y i) by (apply after_step; lia).
    walk; [now apply iterate_error|now apply iterate_step|easy].
  - intros ? ->. set (i := Z.max _ _). pose proof (iterate_error y Hb i ltac:(lia)).
    pose proof (two_pos (- t)). enough (2 ^ (- 2 ^ i) <= 2 ^ (- t)) by lra. apply two_le.
    pose proof (power_from t). pose proof (Z.pow_le_mono_r 2 (Z.log2_up t) i). lia.
Qed.
