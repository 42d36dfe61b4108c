(* The residual of one level of the AHU recursion, as plain algebra on integers. *)
From Coq Require Export ZArith Lia.
Local Open Scope Z_scope.

(* With n = 2h bits, H stands for 2^h and M for 2^(n-1). *)
Lemma level_residual H M P : 0 < H -> H * H = 2 * M -> M <= P < 2 * M ->
  let C := M / (P / H) in
  let A := (H * H * H * C - P * (C * C)) / M in
  0 <= 2 * M * M - P * A < 5 * P.
Proof.
  intros HH HM HP C A.
  pose proof (Z.div_mod P H ltac:(lia)) as Split. pose proof (Z.mod_pos_bound P H HH) as Low.
  set (P1 := P / H) in *. set (P2 := P mod H) in *. clearbody P2.
  assert (Top : P1 < H) by (apply Z.div_lt_upper_bound; lia).
  assert (Even : exists K, H = 2 * K).
  { destruct (Z.Even_or_Odd H) as [|[K ->]]; [easy|lia]. }
  destruct Even as [K HK].
  assert (Half : K <= P1) by (apply Z.div_le_lower_bound; subst H; lia).
  assert (HC : 0 <= C <= H).
  { split; [apply Z.div_pos; lia|apply Z.div_le_upper_bound; [lia|]]. clear - HM HK Half HH. nia. }
  pose proof (Z.div_mod M P1 ltac:(lia)) as Inner. pose proof (Z.mod_pos_bound M P1 ltac:(lia)) as Rest.
  fold C in Inner. set (R := M mod P1) in *. clearbody R.
  set (D := H * H * H * C - P * (C * C)) in *.
  pose proof (Z.div_mod D M ltac:(lia)) as Outer. pose proof (Z.mod_pos_bound D M ltac:(lia)) as Lost.
  fold A in Outer. set (L := D mod M) in *. clearbody L A C P1.
  set (E := H * M - P * C).
  assert (Small : - (2 * M) < E < 2 * M).
  { replace E with (H * R - P2 * C) by (unfold E; rewrite Split, Inner; ring).
    assert (0 <= H * R < H * H) by (clear - HH Rest Top; nia).
    assert (0 <= P2 * C < H * H) by (clear - Low HC; nia). lia. }
  assert (Identity : M * (2 * M * M - P * A) = E * E + P * L).
  { replace L with (D - M * A) by lia. unfold E, D.
    replace (H * H * H) with (2 * M * H) by (rewrite HM; ring).
    transitivity (H * H * M * M - M * P * A); [rewrite HM|]; ring. }
  generalize dependent (2 * M * M - P * A). clearbody E. clear - Small Lost HP. intros T ?.
  assert (0 <= E * E < 4 * M * M) by (clear - Small; nia).
  assert (0 <= P * L < P * M) by (clear - Lost HP; nia).
  assert (M * M <= P * M) by (clear - HP; nia).
  split; [apply (Z.mul_le_mono_pos_l _ _ M)|apply (Z.mul_lt_mono_pos_l M)]; lia.
Qed.
