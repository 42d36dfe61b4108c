(* core/arith/modular.h, modular.c and coeffs.c. *)
From Quorem Require Export c.proofs.Word c.specs.Modular.

Ltac ring_size Ring := let Value := fresh "Value" in destruct (prepared_value _ _ (proj1 Ring)) as [Value ?]; pose proof (proj2 Ring).

Theorem qr_modulus_of_ok : qr_modulus_of_spec.
Proof. intros N ?. enter. run. call qr_word_divisor_of_ok as ring ?. now run. Qed.

Theorem qr_mod_reduce_ok : qr_mod_reduce_spec.
Proof.
  intros N ring x [? ?] ?. enter. run. call (qr_word_divide_ok N). pose proof (Z.mod_pos_bound x N). now run.
Qed.

Theorem qr_mod_sub_ok : qr_mod_sub_spec.
Proof.
  intros N ring a b Ring ? ?. ring_size Ring. enter. apply yields_some. rewrite Value, Z.land_comm, masked, Zplus_mod_idemp_l by lia.
  cases; unwrap; [apply Z.mod_unique with (-1)|apply Z.mod_unique with 0]; lia.
Qed.

Theorem qr_mod_add_ok : qr_mod_add_spec.
Proof.
  intros N ring a b Ring ? ?. ring_size Ring. enter. run. call (qr_mod_sub_ok N). run.
  rewrite <- (Z.mod_add _ 1) by lia. f_equal. lia.
Qed.

Theorem qr_mod_neg_ok : qr_mod_neg_spec.
Proof. intros N ring a ? ?. enter. run. call (qr_mod_sub_ok N). now run. Qed.

Theorem qr_mod_mul_ok : qr_mod_mul_spec.
Proof.
  intros N ring a b Ring ? ?. ring_size Ring. bound_product a N b (W - 1). enter. run. call (qr_mod_reduce_ok N). now run.
Qed.

Theorem qr_mod_inverse_ok : qr_mod_inverse_spec.
Proof.
  intros N ring a Ring ?. ring_size Ring. enter. rewrite Value. run.
  turn (fun '(r', r, s', s, negative) => let sign := if negative : bool then -1 else 1 in
          0 <= r < r' /\ 1 < r' <= N /\ 0 <= s' /\ 0 < s /\ r' * s + r * s' = N /\ Z.gcd r' r = Z.gcd N a /\
          (N | r - sign * s * a) /\ (N | r' + sign * s' * a))
       (fun s : Z * Z * Z * Z * bool => snd (fst (fst (fst s)))).
  { finish; [exists 0|exists 1]; ring. }
  intros [[[[r' r] s'] s] negative] (? & ? & ? & ? & Identity & <- & [x Now] & [y Before]). branch.
  - divide r' r W as q rest Step.
    assert (Next : r * (s' + q * s) + rest * s = N) by (rewrite <- Identity, Step; ring).
    bound_product 0 q 0 s. bound_product 0 rest 0 s. assert (0 < q) by (apply (Z.mul_lt_mono_pos_r r); lia). bound_product 1 q s s.
    bound_product 1 r (s' + q * s) (s' + q * s). run. finish.
    + rewrite Step, (Z.gcd_comm _ r), Z.add_comm. symmetry. apply Z.gcd_add_mult_diag_r.
    + exists (y - q * x). apply (f_equal (Z.mul q)) in Now. clear - Now Before Step. destruct negative; cbn [negb]; lia.
    + exists x. clear - Now. destruct negative; cbn [negb]; lia.
  - bound_product 2 r' s s. assert (r = 0 \/ r = 1) as [->| ->] by lia; run.
    + rewrite Z.gcd_0_r. cases; lia.
    + rewrite Z.gcd_1_r. cbn [Z.eqb negb]. destruct negative; unwrap; finish; intros _; [exists (a - x)|exists (- x)]; lia.
Qed.

Theorem qr_mod_convolve_ok : qr_mod_convolve_spec.
Proof.
  intros N ring a b n m Ring ? ? ?. ring_size Ring. enter. run. call qr_convolve_ok as column Holds. set (f := fun i => _) in *.
  assert (0 <= sum n f <= n * (N * W)) by (apply sum_range; [easy|intros; apply product_range; cell]).
  bound_product n LONGEST (N * W) (N * W). run. call (qr_column_divide_ok N (sum n f)); [apply Ring|].
  pose proof (Z.mod_pos_bound (sum n f) N). now run.
Qed.

(* The loops of a sum or difference, once `both` has dealt with a term of both operands, and `one` with the others. *)
Ltac term_by_term N sign both one :=
  intros r a an b bn m n; subst n; intros; enter; run;
  pose (f := fun i => (terms m a an i + sign * terms m b bn i) mod N);
  join (fun '(i, m') => i = Z.min an bn /\ filled m m' r i f);
  [ filling m r (Z.min an bn) f; go; [both; run; filled_one f; unfold f; rewrite !terms_inside by lia; f_equal; ring|now finish]
  | intros [? ?] (-> & ? & ?); run;
    turn (fun '(i, m') => Z.min an bn <= i <= Z.max an bn /\ filled m m' r i f) (fun s : Z * memory => Z.max an bn - fst s);
    [finish|intros [i ?] (? & ? & ?); go; [| |now replace (Z.max an bn) with i by lia]; [|one]; filled_one f; unfold f, terms; cases; try lia] ].

Theorem qr_coeffs_add_ok : qr_coeffs_add_spec.
Proof.
  intros N ring ?. term_by_term N 1 ltac:(idtac; call (qr_mod_add_ok N)) idtac. all: rewrite Z.mod_small; lia.
Qed.

Theorem qr_coeffs_sub_ok : qr_coeffs_sub_spec.
Proof.
  intros N ring ?. term_by_term N (-1) ltac:(idtac; call (qr_mod_sub_ok N)) ltac:(idtac; call (qr_mod_neg_ok N); run).
  - rewrite Z.mod_small; lia.
  - f_equal; ring.
Qed.

Theorem qr_coeffs_schoolbook_ok : qr_coeffs_schoolbook_spec.
Proof.
  intros N ring r from to a an b bn m Ring ? ? ? ? As Bs ? ? ?. ring_size Ring. enter. run.
  set (column := convolution (terms m a an) (terms m b bn)). pose (f := fun i => column (from + i) mod N).
  turn (fun '(k, m') => from <= k <= to /\ filled m m' r (k - from) f) (fun s : Z * memory => to - fst s); [finish|].
  intros [k m1] (? & ? & ?). go; [|now replace to with k by lia].
  call qr_column_at_ok as total Holds. rewrite (convolution_kept m m1 r (k - from)) in Holds by side. fold column in Holds.
  pose proof (convolution_range N m a an b bn k ltac:(lia) ltac:(lia) As Bs) as Size. fold column in Size. bound_product N N N W.
  run. call (qr_column_divide_ok N (column k)); [apply Ring|]. run. replace (k + 1 - from) with (k - from + 1) by ring.
  filled_one f. unfold f. do 2 f_equal. ring.
Qed.
