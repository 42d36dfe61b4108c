(* core/newton.c, with the parts of recover.c, events.c and context.h that it uses, for every base
   and every guard from 2 to 64. The contracts of assumed/RadixOperations.v are taken for granted.

   Vocabulary.v says how to read this. Numbers are rational here, == is their equality, and %Z marks
   a formula on integers. *)
From Quorem Require Export c.specs.Vocabulary c.Iterations.
Local Open Scope Q_scope.

Notation staged cx stage step :=
  (Build_qr_context (qr_context_guard cx) (qr_context_checked cx) (qr_context_observer cx) (qr_context_ws cx) stage step).

(* Only the stage and step that events are named by have changed. *)
Definition same_but_stage cx cx' := exists stage step, cx' = staged cx stage step.

Definition qr_enter_spec := forall cx stage step, c_qr_enter cx stage step = Some (staged cx stage step).

Definition qr_check_numbers_spec := forall cx bound a b,
  c_qr_check_numbers cx bound a b = Some tt <-> match bound with AT_MOST => a <= b | BELOW => a < b | EQUAL => a == b end.

Definition qr_residual_spec := forall (B : Z) cx x y, (2 <= B)%Z ->
  yields (@c_qr_residual B cx x y) (fun error => error == if qr_context_checked cx then 1 - x * y else 0).

Definition sharp_line_spec := forall (B : Z) mu cx s v error d2,
  error == 1 - mu * v -> step_mu_head s == mu * step_head s ->
  yields (@c_sharp_line B cx s v error d2) (fun line => line == error * error + mu * mu * v * (v - step_head s) + v * d2).

(* No precision or length comes near this. *)
Notation MOST := 72057594037927936%Z. (* 2^56 *)

Definition setting (B : Z) cx v := (2 <= B)%Z /\ (2 <= qr_context_guard cx <= 64)%Z /\ B ^ (-1) <= v < 1.

(* mu is an inverse of v at precision t, with at most t + g places behind the point. *)
Definition inverse_at (B : Z) cx v t mu := abs (1 - mu * v) <= B ^ (- t) /\ chop B (t + qr_context_guard cx) mu == mu.

(* None of a step's six bounds is broken. *)
Definition check_step_spec := forall (B : Z) mu cx v error t,
  let digits := (2 * t - 1 + qr_context_guard cx)%Z in
  let head := truncate B digits v in let product := (2 - mu * head) * mu in let next := truncate B digits product in
  setting B cx v -> (2 <= t < MOST)%Z -> inverse_at B cx v t mu -> qr_context_checked cx = true -> error == 1 - mu * v ->
  yields (@c_check_step B cx (Build_step head (mu * head) product next) v error t) (fun error' => error' == 1 - next * v).

(* From |1 - mu v| <= B^-t to |1 - mu' v| <= B^(1-2t). *)
Definition newton_step_spec := forall (B : Z) cx mu error v t,
  setting B cx v -> (2 <= t < MOST)%Z -> inverse_at B cx v t mu -> (qr_context_checked cx = true -> error == 1 - mu * v) ->
  yields (@c_newton_step B cx mu error v t) (fun '(cx', mu', error') =>
    inverse_at B cx v (2 * t - 1) mu' /\ (qr_context_checked cx = true -> error' == 1 - mu' * v) /\ same_but_stage cx cx').

Definition inverse_spec := forall (B : Z) cx v precision, setting B cx v -> (precision <= MOST)%Z ->
  yields (@c_inverse B cx v precision) (fun '(mu, cx') => abs (1 - mu * v) <= B ^ (- precision) /\ 0 < mu /\ same_but_stage cx cx').

Definition is_division result (a b : Z) := qr_division_q result == (a / b)%Z /\ qr_division_r result == (a mod b)%Z.

Definition qr_recover_spec := forall (B : Z) cx (a b : Z) gamma,
  (2 <= B)%Z -> (0 <= a)%Z -> (0 < b)%Z -> 0 <= gamma -> a - b < a * gamma * b < a + b ->
  yields (@c_qr_recover B cx a b gamma) (fun '(result, cx') => is_division result a b /\ same_but_stage cx cx').

Definition qr_newton_divide_spec := forall (B : Z) cx (a b : Z),
  (2 <= B)%Z -> (2 <= qr_context_guard cx <= 64)%Z -> (0 <= a)%Z -> (0 < b)%Z -> (digits B a < MOST)%Z -> (digits B b < MOST)%Z ->
  yields (@c_qr_newton_divide B cx a b) (fun '(result, cx') => is_division result a b /\ same_but_stage cx cx').
