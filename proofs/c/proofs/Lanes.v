(* core/arith/lanes_portable.c. *)
From Quorem Require Export c.proofs.Vectors c.specs.Lanes.

(* Keeps, of every fact about each lane, what it says of the lane l. *)
Ltac at_lane l :=
  let Range := fresh "Range" in assert (Range : 0 <= l < 8) by lia;
  repeat match goal with Each : each _, _ |- _ => specialize (Each l Range) end; cbv beta in *.

(* A loop that sets each lane of `result` to f l, which is below the bound. It leaves the equation for one lane. *)
Ltac each_lane T get bound :=
  unfold computes, computes_wide; enter; run;
  lazymatch goal with |- context [fun r => _ /\ (each l, get r l = @?f l)] =>
    turn (fun '(r, n) => 0 <= n <= 8 /\ forall l, 0 <= l < n -> get r l = f l /\ 0 <= f l < bound) (fun s : T * Z => 8 - snd s)
  end; [split; intros; lia|];
  let Done := fresh "Done" in let n := fresh "n" in let l := fresh "k" in
  intros [? n] [? Done]; branch; [at_lane n; go|run; split; intros l ?; destruct (Done l); lia];
  (split; [split; [lia|]|lia]); intros l ?;
  (destruct (Z.eq_dec l n) as [->|]; [rewrite update_here; clear Done|rewrite update_elsewhere by easy; apply Done; lia]).

Ltac each_narrow := each_lane lanes lanes_at constr:(W32).
Ltac each_wide := each_lane wide_lanes wide_lanes_at constr:(W).

Theorem splat_ok : splat_spec.
Proof. intros x ?. now each_narrow. Qed.

Theorem load_ok : load_spec.
Proof. intros p m ?. now each_narrow. Qed.

Theorem load_wide_ok : load_wide_spec.
Proof. intros p m ?. now each_wide. Qed.

Theorem store_ok : store_spec.
Proof.
  intros p x m ? ?. enter. run. filling m p 8 (lane x). branch; [|run; now replace 8 with i by lia]. at_lane i. run. now filled_one (lane x).
Qed.

Theorem add_ok : add_spec.
Proof. intros a b ? ?. each_narrow. divisions. Qed.

Theorem sub_ok : sub_spec.
Proof. intros a b ? ?. each_narrow. divisions. Qed.

Theorem minimum_ok : minimum_spec.
Proof. intros a b ? ?. each_narrow; lia. Qed.

Theorem mul_low_ok : mul_low_spec.
Proof. intros a b ? ?. each_narrow. split; [|apply Z.mod_pos_bound]; reflexivity. Qed.

Theorem all_below_ok : all_below_spec.
Proof.
  intros x bound ? ?. enter. run.
  turn (fun '(answer, n) => 0 <= n <= 8 /\ (answer = true <-> forall l, 0 <= l < n -> lane x l < lane bound l)) (fun s : bool * Z => 8 - snd s).
  { split; [easy|split; intros; easy || lia]. }
  intros [answer n] [? Done]. branch; [|run; now replace n with 8 in Done by lia]. at_lane n. run. finish.
  rewrite andb_true_iff, Done, Z.ltb_lt. split.
  - intros [Before ?] l ?. destruct (Z.eq_dec l n) as [->|]; [easy|apply Before; lia].
  - intro All. split; intros; apply All; lia.
Qed.

Theorem add_wide_ok : add_wide_spec.
Proof. intros a b ? ?. each_wide. divisions. Qed.

Theorem mul_wide_ok : mul_wide_spec.
Proof. intros a b ? ?. each_wide. bound_product (lane a n) (W32 - 1) (lane b n) W32. unwrap. lia. Qed.

Theorem low_half_ok : low_half_spec.
Proof. intros x ?. each_narrow. divisions. Qed.

Theorem high_half_ok : high_half_spec.
Proof. intros x ?. each_narrow. divisions. Qed.

(* Calls of the operations on lanes: each hint proves `yields call claim`, for a claim in two parts. *)
Create HintDb lanes.

Ltac operand := first [assumption|side].

#[export] Hint Extern 0 (yields (c_splat _) _) => apply splat_ok; operand : lanes.
#[export] Hint Extern 0 (yields (c_load _ _) _) => apply load_ok; operand : lanes.
#[export] Hint Extern 0 (yields (c_load_wide _ _) _) => apply load_wide_ok; operand : lanes.
#[export] Hint Extern 0 (yields (c_add _ _) _) => apply add_ok; assumption : lanes.
#[export] Hint Extern 0 (yields (c_sub _ _) _) => apply sub_ok; assumption : lanes.
#[export] Hint Extern 0 (yields (c_minimum _ _) _) => apply minimum_ok; assumption : lanes.
#[export] Hint Extern 0 (yields (c_mul_low _ _) _) => apply mul_low_ok; assumption : lanes.
#[export] Hint Extern 0 (yields (c_add_wide _ _) _) => apply add_wide_ok; assumption : lanes.
#[export] Hint Extern 0 (yields (c_mul_wide _ _) _) => apply mul_wide_ok; assumption : lanes.
#[export] Hint Extern 0 (yields (c_low_half _) _) => apply low_half_ok; assumption : lanes.
#[export] Hint Extern 0 (yields (c_high_half _) _) => apply high_half_ok; assumption : lanes.

Ltac operate := run; repeat (unwrap; eapply yields_weaken; [solve [eauto 1 with lanes nocore]|]; intros ? [? ?]; run).

(* Turns to one lane, and puts into the goal what each operation gave there. *)
Ltac values_at l :=
  at_lane l; repeat match goal with
  | Value : lane ?x l = _ |- context [lane ?x l] => rewrite Value
  | Value : wide ?x l = _ |- context [wide ?x l] => rewrite Value
  end.

Ltac in_each_lane l := intros l ?; values_at l.

Theorem mul_high_ok : mul_high_spec.
Proof. intros a b ? ?. unfold computes. enter. operate. split; [easy|]. now in_each_lane l. Qed.

#[export] Hint Extern 0 (yields (c_mul_high _ _) _) => apply mul_high_ok; assumption : lanes.

Theorem load_words_ok : load_words_spec.
Proof. intros p old m ?. enter. operate. finish. in_each_lane l. divisions. Qed.

Theorem store_pairs_ok : store_pairs_spec.
Proof.
  intros p low high weight m ? ? ? ?. enter. run. pose (f := fun l => lane low l + weight * lane high l).
  filling m p 8 f. branch; [|run; now replace 8 with i by lia]. at_lane i.
  bound_product weight (W32 - 1) (lane high i) (W32 - 1). run. now filled_one f.
Qed.

Theorem transpose_ok : transpose_spec.
Proof.
  intros to from m ? ? ?. enter. run.
  pose (done := fun n m' => same_outside m m' to n /\ each i, each l, 8 * i + l < n -> m' (to + 8 * i + l) = m (from + 8 * l + i)).
  turn (fun '(i, m') => 0 <= i <= 8 /\ done (8 * i) m') (fun s : Z * memory => 8 - fst s); [unfold done; finish|].
  intros [i m1] [? Done]. go; [|destruct Done as [? Done]; split; [side|intros; apply Done; lia]].
  turn (fun '(l, m') => 0 <= l <= 8 /\ done (8 * i + l) m') (fun s : Z * memory => 8 - fst s); [now rewrite Z.add_0_r|].
  clear Done. intros [l m2] (? & ? & Done). go; unfold done; finish; [|intros; apply Done; lia].
  intros i' ? l' ? ?. destruct (Z.eq_dec (8 * i' + l') (8 * i + l)); [now replace i' with i by lia; replace l' with l by lia|].
  rewrite <- Done by lia. cell.
Qed.
