(* The roundings: each identity has at most one solution, and the core's fix-up finds it. *)
From Coq Require Import Lia.
From Quorem Require Export statements.Contracts.
Local Open Scope Z_scope.

Lemma rounded_unique mode a b q r q' r' : rounded mode a b q r -> rounded mode a b q' r' -> q = q' /\ r = r'.
Proof.
  intros (Sum & Small & Range) (Sum' & Small' & Range').
  assert (Near : Z.abs (r' - r) < Z.abs b \/ Z.abs (r' - r) = Z.abs b /\ q mod 2 = 0 /\ q' mod 2 = 0).
  { clear Sum Sum'. generalize dependent (q mod 2). generalize dependent (q' mod 2).
    intros. destruct mode, b, r, r'; cbn [Z.sgn Z.abs] in *; try discriminate; generalize dependent (Z.sgn a); lia. }
  clear Range Range'. replace (r' - r) with ((q - q') * b) in Near by lia. rewrite Z.abs_mul in Near.
  assert (Z.abs (q - q') < 1); [|replace q' with q in * by lia; lia].
  assert (Positive : 0 < Z.abs b) by lia. clear - Near Positive. destruct Near as [|(Tie&?&?)].
  - apply (Z.mul_lt_mono_pos_r (Z.abs b)); lia.
  - assert (Z.abs (q - q') = 1) by (apply (Z.mul_cancel_r _ _ (Z.abs b)); lia). clear Tie.
    pose proof (Z.div_mod q 2). pose proof (Z.div_mod q' 2). lia.
Qed.

Lemma even_after_tie q (negative : bool) :
  let rounded := if Z.odd q then q + 1 else q in (if negative then - rounded else rounded) mod 2 = 0.
Proof.
  cbv zeta. rewrite Zmod_odd.
  destruct negative, (Z.odd q) eqn:Odd; now rewrite ?Z.odd_opp, ?Z.odd_add, Odd.
Qed.

Lemma fix_up_correct mode a b q r : Z.abs a = q * Z.abs b + r -> 0 <= r < Z.abs b -> (a = 0 -> r = 0) ->
  let away := (0 <? r) && rounds_away mode a b q r in
  let q := if away then q + 1 else q in
  let r := if away then r - Z.abs b else r in
  rounded mode a b (if xorb (a <? 0) (b <? 0) then - q else q) (if a <? 0 then - r else r).
Proof.
  intros Sum Range Zero away. split.
  { clear Range Zero. destruct away, (Z.ltb_spec a 0), (Z.ltb_spec b 0); cbn [xorb]; lia. }
  clear Sum. subst away. destruct (Z.ltb_spec 0 r); [|cbn; destruct (a <? 0); lia].
  generalize (even_after_tie q (xorb (a <? 0) (b <? 0))).
  destruct a; [lia| |]; (destruct b as [|b|b]; [lia| |]); destruct mode; unfold rounds_away, past_half; cbn [Z.abs] in *;
  try (destruct (Z.eqb_spec (r + r) (Z.pos b)); [destruct (Z.odd q)|destruct (Z.ltb_spec (Z.pos b) (r + r))]);
  cbn -[Z.mul Z.add Z.sub Z.modulo]; lia.
Qed.
