(* One rule for each construct of Semantics.v, and the tactics that walk through a translated function. *)
From Coq Require Export Lia.
From Quorem Require Export c.assumed.Events c.specs.Vocabulary.

(* A wrong function must fail its proof, not keep it searching. *)
#[export] Set Default Timeout 100.

Section Rules.
  Context {A : Type}.
  Implicit Types (code : option A) (claim : A -> Prop).

  Lemma yields_some x claim : claim x -> yields (Some x) claim.
  Proof. easy. Qed.

  Lemma yields_weaken code known claim : yields code known -> (forall x, known x -> claim x) -> yields code claim.
  Proof. destruct code; cbn; auto. Qed.

  Lemma yields_equal code x claim : code = Some x -> claim x -> yields code claim.
  Proof. now intros ->. Qed.

  Lemma equal_yields code x : yields code (fun y => y = x) -> code = Some x.
  Proof. destruct code; cbn; [congruence|easy]. Qed.

  Lemma yields_bind {B} (first : option B) rest claim :
    yields first (fun x => yields (rest x) claim) -> yields (bind first rest) claim.
  Proof. now destruct first. Qed.

  (* What follows a statement without results is proved once, however that statement branches. *)
  Lemma yields_then (first : option unit) rest claim :
    yields first (fun _ => True) -> yields (rest tt) claim -> yields (bind first rest) claim.
  Proof. now destruct first as [[]|]. Qed.
End Rules.

Lemma yields_check holds (claim : unit -> Prop) : holds = true -> claim tt -> yields (check holds) claim.
Proof. now intros ->. Qed.

Lemma yields_signed half x (claim : Z -> Prop) : - half <= x < half -> claim x -> yields (signed half x) claim.
Proof. intros [?%Z.leb_le ?%Z.ltb_lt]. unfold signed. now replace (_ && _) with true by (symmetry; now apply andb_true_iff). Qed.

Lemma yields_defined x (claim : Z -> Prop) : 0 <= x -> claim x -> yields (defined x) claim.
Proof. unfold defined. now intros ->%Z.leb_le. Qed.

Lemma update_here {A} (array : Z -> A) i x : update array i x i = x.
Proof. unfold update. now rewrite Z.eqb_refl. Qed.

Lemma update_elsewhere {A} (array : Z -> A) i x j : j <> i -> update array i x j = array j.
Proof. unfold update. now intros ->%Z.eqb_neq. Qed.

Lemma yields_store m p x (claim : memory -> Prop) : unwritten <= m p ->
  (forall m', m' p = x -> same_outside m m' p 1 -> claim m') -> yields (store m p x) claim.
Proof.
  unfold store, mapped. intros ->%Z.leb_le Next. apply Next; [apply update_here|].
  intros a ?. apply update_elsewhere. lia.
Qed.

Lemma yields_advance m p k (claim : Z -> Prop) : k = 0 \/ unwritten <= m (p + k) \/ unwritten <= m (p + k - 1) ->
  claim (p + k) -> yields (advance m p k) claim.
Proof.
  unfold advance, mapped. now intros [->%Z.eqb_eq|[->%Z.leb_le| ->%Z.leb_le]]; rewrite ?orb_true_r.
Qed.

Lemma yields_loop {S} (invariant : S -> Prop) (to_go : S -> Z) s turn (claim : S -> Prop) :
  invariant s -> to_go s < W ->
  (forall s, invariant s ->
     yields (turn s) (fun '(more, s') => if more : bool then invariant s' /\ 0 <= to_go s' < to_go s else claim s')) ->
  yields (loop s turn) claim.
Proof.
  intros Start Few Turn.
  assert (Many : forall k s, invariant s -> yields (turns k turn s) (fun '(more, s') =>
    if more : bool then invariant s' /\ 0 <= to_go s' <= to_go s - 2 ^ Z.of_nat k else claim s')).
  { clear - Turn. induction k as [|k IH]; intros s Holds.
    - eapply yields_weaken; [now apply Turn|]. intros [[] s']; [|easy]. intros []. split; [easy|lia].
    - cbn [turns]. generalize (IH s Holds). destruct (turns k turn s) as [[[] s']|]; [|easy..].
      intros [Next ?]. eapply yields_weaken; [now apply IH|]. intros [[] s'']; [|easy]. intros [].
      rewrite Nat2Z.inj_succ, Z.pow_succ_r by lia. split; [easy|lia]. }
  generalize (Many loop_doublings s Start). unfold loop. change (2 ^ _) with W.
  destruct (turns _ _ _) as [[[] s']|]; cbn [yields]; [lia|easy..].
Qed.

#[global] Opaque yields loop.

(* ---- Side conditions ---- *)

(* Splits on the comparisons in a condition, and drops the cases that cannot be. *)
Ltac split_on condition :=
  lazymatch condition with
  | true => idtac
  | false => idtac
  | negb ?c => split_on c
  | ?c && _ => split_on c
  | ?c || _ => split_on c
  | if ?c then _ else _ => split_on c
  | ?a <? ?b => destruct (Z.ltb_spec a b)
  | ?a <=? ?b => destruct (Z.leb_spec a b)
  | ?a =? ?b => destruct (Z.eqb_spec a b)
  | _ => destruct condition
  end; cbn [negb andb orb Z.b2z].

Ltac cases := repeat match goal with
  | |- context [if ?c then _ else _] => progress split_on c
  | |- context [Z.b2z ?c] => progress split_on c
  end.

Ltac decide_true := repeat lazymatch goal with |- true = _ => reflexivity | |- ?c = true => progress split_on c end; exfalso; lia.

(* Proves a bound on a cell, going back through the memories in which it is the same. *)
Ltac cell :=
  match goal with
  | V : vector _ ?m _ _ |- context [?m ?a] => pose proof (V a ltac:(lia)); lia
  | R : room ?m _ _ |- context [?m ?a] => pose proof (R a ltac:(lia)); lia
  | F : same_outside _ ?m _ _ |- context [?m ?a] => rewrite (F a) by lia; first [reflexivity|cell]
  | |- _ => lia
  end.

Ltac side :=
  lazymatch goal with
  | |- vector _ _ _ _ => first [assumption|intros ? ?; cell]
  | |- room _ _ _ => first [assumption|intros ? ?; cell]
  | |- same_outside _ _ _ _ => first [assumption|intros ? ?; first [reflexivity|cell]]
  | |- _ => first [assumption|lia]
  end.

(* Records the range of a cell that is about to be read. *)
Ltac fetch m a :=
  match goal with
  | _ : 0 <= m a < _ |- _ => idtac
  | V : vector _ m _ _ |- _ => pose proof (V a ltac:(lia))
  | F : same_outside ?older m _ _ |- _ => rewrite ?(F a) by lia; assert_succeeds (pose proof (F a ltac:(lia))); fetch older a
  end.

(* Drops each `mod 2^n` of the term that cannot wrap round. *)
Ltac unwrap_in term :=
  match term with
  | context [?x mod ?w] =>
    lazymatch w with W => idtac | W32 => idtac | W128 => idtac end;
    lazymatch x with context [_ mod W] => fail | context [_ mod W32] => fail | context [_ mod W128] => fail | _ => idtac end;
    rewrite (Z.mod_small x w) by lia
  end.

Ltac unwrap := repeat lazymatch goal with
  | |- yields (bind _ _) _ => fail
  | |- yields (loop ?s _) _ => unwrap_in s
  | |- yields (if ?c then _ else _) _ => unwrap_in c
  | |- yields ?code _ => unwrap_in code
  | |- ?claim => unwrap_in claim
  end.

(* ---- Walking ---- *)

(* Calls that need no guidance: each hint proves `call = Some result`. *)
Create HintDb calls.

Ltac tidy := cbv beta iota zeta; members.

Lemma yields_load m p (claim : Z -> Prop) : 0 <= m p -> claim (m p) -> yields (load m p) claim.
Proof. apply yields_defined. Qed.

Ltac step :=
  lazymatch goal with
  | |- yields (@bind unit _ _ _) _ => apply yields_then
  | |- yields (bind _ _) _ => apply yields_bind
  | |- yields (Some _) _ => unwrap; apply yields_some
  | |- yields (loop _ _) _ => fail
  | |- @yields unit (if ?c then _ else _) _ => unwrap; split_on c; try (exfalso; lia)
  | |- yields (if _ then _ else _) _ => fail
  | |- yields (check (mapped _ _)) _ => unwrap; apply yields_check; [apply Z.leb_le; cell|]
  | |- yields (check _) _ => apply yields_check; [first [reflexivity|unwrap; decide_true]|]
  | |- yields (signed _ _) _ => unwrap; apply yields_signed; [lia|]
  | |- yields (defined _) _ => apply yields_defined; [first [apply Z.mod_pos_bound; reflexivity|lia]|]
  | |- yields (load _ _) _ =>
    unwrap; lazymatch goal with |- yields (load ?m ?a) _ => apply yields_load; [cell|cbv beta; try fetch m a] end
  | |- yields (store _ _ _) _ => unwrap; apply yields_store; [cell|intros ? ? ?]
  | |- yields (advance _ ?p ?k) _ =>
    unwrap; apply yields_advance;
    [first [right; left; cell|right; right; cell|
            lazymatch goal with |- ?k = 0 \/ _ => destruct (Z.eq_dec k 0); [now left|right; right; cell] end]|]
  | |- yields _ _ => eapply yields_equal; [unwrap; solve [eauto 1 with calls nocore]|]
  | |- True => exact I
  end; tidy.

(* Up to the next branch, loop or call that needs guidance. *)
Ltac run := tidy; repeat step.

Ltac branch :=
  lazymatch goal with |- yields (if _ then _ else _) _ => unwrap end;
  lazymatch goal with |- yields (if ?c then _ else _) _ => split_on c end; try (exfalso; lia); tidy.

(* The same, but through branches. *)
Ltac go := tidy; repeat first [step|progress branch].

(* Opens the function that the goal is about. *)
Ltac head_of term := lazymatch term with ?f _ => head_of f | _ => term end.
Ltac enter :=
  lazymatch goal with |- _ = Some _ => apply equal_yields | _ => idtac end;
  lazymatch goal with |- yields ?code _ => let f := head_of code in unfold f end; tidy.

(* A call, by the callee's theorem. The hypotheses that `side` cannot prove come first. *)
Tactic Notation "call" uconstr(theorem) "as" simple_intropattern(results) simple_intropattern(claim) :=
  unwrap; eapply yields_weaken; [eapply theorem; try side|intros results; tidy; intros claim; tidy].

Tactic Notation "call" uconstr(theorem) :=
  unwrap; eapply yields_equal; [eapply theorem; try side|tidy].

(* Both arms of a branch establish the claim, and go on from there together. *)
Ltac join claim := apply (yields_weaken _ claim).

(* The goals are: the invariant holds at first, and one turn keeps it. *)
Ltac turn invariant to_go := unwrap; apply (yields_loop invariant to_go); tidy; [|try lia|].

Ltac splits := repeat lazymatch goal with |- _ /\ _ => split end.
Ltac finish := splits; try side.

(* For goals that are linear but for division by constants. *)
Ltac divisions := Z.div_mod_to_equations; lia.

(* ---- The library, and events ---- *)

#[export] Hint Extern 0 (c_qr_tell_count _ _ _ = _) => reflexivity : calls.
#[export] Hint Extern 0 (c_qr_tell_number _ _ _ _ = _) => reflexivity : calls.
#[export] Hint Extern 0 (c_qr_tell_poly _ _ _ = _) => reflexivity : calls.

(* A weaker assertion would hold as well. So a script names each bound, and the C must assert just that. *)
Ltac asserts claim := lazymatch goal with |- ?asserted =>
  first [constr_eq asserted claim|fail 1 "The C asserts" asserted "and not" claim] end.

Lemma yields_word_bound {C} (cx : C) bound x y :
  match bound with AT_MOST => x <= y | BELOW => x < y | EQUAL => x = y end -> yields (c_qr_check_counts cx bound x y) (fun _ => True).
Proof. intro. apply yields_check; [destruct bound; cbn [related]; decide_true|easy]. Qed.

Tactic Notation "word_bound" constr(claim) := unwrap; apply yields_word_bound; cbv iota; asserts claim; lia.

Lemma yields_for_cells (invariant : Z -> memory -> Prop) n act m : 0 <= n < W -> invariant 0 m ->
  (forall i m, 0 <= i < n -> invariant i m -> yields (act i m) (invariant (i + 1))) ->
  yields (for_cells n act m) (invariant n).
Proof.
  intros ? Start Act. enter. run. turn (fun '(i, m) => 0 <= i <= n /\ invariant i m) (fun s : Z * memory => n - fst s).
  { finish. }
  intros [i m'] [? Holds]. go; [|now replace n with i by lia]. call Act as m'' ?. go. finish.
Qed.

Lemma yields_all_written m p n : 0 <= n < W -> (forall a, p <= a < p + n -> 0 <= m a) ->
  yields (all_written m p n) (fun _ => True).
Proof.
  intros ? Written. eapply yields_weaken; [apply (yields_for_cells (fun _ m' => m' = m)); [easy..|]|easy].
  intros i ? ? ->. pose proof (Written (p + i)). now run.
Qed.

Lemma yields_store_array m p n array : 0 <= n < W -> room m p n ->
  yields (store_array m p n array) (fun m' => same_outside m m' p n /\ forall i, 0 <= i < n -> m' (p + i) = array i).
Proof.
  intros ? Room.
  apply (yields_for_cells (fun n m' => same_outside m m' p n /\ forall i, 0 <= i < n -> m' (p + i) = array i)); [easy|finish|].
  intros i m' ? [Same Done]. apply yields_store; [cell|]. intros m'' ? Rest. finish.
  intros j ?. destruct (Z.eq_dec j i) as [->|]; [easy|]. rewrite Rest, Done; lia.
Qed.

Lemma bytes_of_words n : n * 8 / 8 = n /\ (n * 8) mod 8 = 0.
Proof. now rewrite Z.div_mul, Z.mod_mul. Qed.

Lemma yields_memcpy to from n m : 0 < n < LONGEST -> vector W m from n -> room m to n -> apart to n from n ->
  yields (c_memcpy to from (n * 8) m) (fun '(_, m') =>
    same_outside m m' to n /\ forall i, 0 <= i < n -> m' (to + i) = m (from + i)).
Proof.
  intros. enter. destruct (bytes_of_words n) as [-> ->]. run. call yields_all_written as ? _; [intros; cell|].
  run. call yields_store_array as m' ?. now run.
Qed.

Lemma yields_memset to n m : 0 < n < LONGEST -> room m to n ->
  yields (c_memset to 0 (n * 8) m) (fun '(_, m') => same_outside m m' to n /\ forall i, 0 <= i < n -> m' (to + i) = 0).
Proof. intros. enter. destruct (bytes_of_words n) as [-> ->]. run. call yields_store_array as m' ?. now run. Qed.

Lemma leading_zeros x : 0 < x < W -> exists k, c___builtin_clzll x = Some k /\ 0 <= k < 64 /\ 0 < 2 ^ k /\
  Z.log2_up (x + 1) = 64 - k /\ (x + 1) * 2 ^ k <= W <= 2 * (x * 2 ^ k).
Proof.
  intro. exists (63 - Z.log2 x). unfold c___builtin_clzll. destruct (Z.eqb_spec x 0); [lia|].
  assert (0 <= Z.log2 x < 64) by (split; [apply Z.log2_nonneg|apply Z.log2_lt_pow2; lia]).
  pose proof (Z.pow_pos_nonneg 2 (63 - Z.log2 x) eq_refl ltac:(lia)) as Plus.
  rewrite Z.log2_up_eqn, Z.add_1_r, Z.pred_succ by lia. do 4 (split; [reflexivity || lia|]).
  pose proof (Z.log2_spec x ltac:(lia)) as Log. rewrite Z.pow_succ_r in Log by lia.
  assert (Both : 2 ^ Z.log2 x * 2 ^ (63 - Z.log2 x) = 2 ^ 63) by (rewrite <- Z.pow_add_r by lia; f_equal; lia).
  revert Log Both Plus. generalize (2 ^ Z.log2 x), (2 ^ (63 - Z.log2 x)). clear. nia.
Qed.
