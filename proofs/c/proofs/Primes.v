(* The count of primes in core/arith/transform.c. *)
From Quorem Require scripts.Lanes.
From Quorem Require Export c.proofs.Word c.specs.Primes.

Theorem column_times_ok : column_times_spec.
Proof.
  intros ? [low top] f (? & ? & <-) ? Fits. enter. do 4 (apply yields_then; [now run|]). apply yields_some.
  divide low W W as x1 x0 Low. subst low. bound_product x0 (W - 1) f (W - 1). bound_product x1 (W - 1) f (W - 1). bound_product 0 top 0 f.
  rewrite (Z.mod_small (x0 * f) W128), (Z.mod_small (x1 * f) W128) by lia. divide (x0 * f) W (W - 1) as carry r0 First.
  rewrite (Z.mod_small (x1 * f + carry) W128) by lia. divide (x1 * f + carry) W W as carry' r1 Second.
  replace (((x1 * f + carry) * W) mod W128) with (r1 * W) by (apply Z.mod_unique with carry'; lia).
  unfold holds. tidy. rewrite two_words by lia. unwrap. lia.
Qed.

Lemma next_prime i : 0 <= i < 6 ->
  product_of_first (i + 1) = product_of_first i * c_qr_primes i /\ 0 < c_qr_primes i < W32 /\ product_of_first (i + 1) < W * W128.
Proof. intro. assert (i = 0 \/ i = 1 \/ i = 2 \/ i = 3 \/ i = 4 \/ i = 5) as Cases by lia. decompose [or] Cases; now subst. Qed.

Theorem primes_hold_ok : primes_hold_spec.
Proof.
  intros primes largest terms ? ? ?. enter. branch; [run; now destruct (Z.leb_spec primes 6); [lia|]|].
  bound_product largest (W - 1) largest W. bound_product (largest * largest) W128 terms (W - 1). run.
  call (column_times_ok (largest * largest)) as total Total; [unfold holds; tidy; lia|]. run.
  turn (fun '(product, i) => 0 <= i <= primes /\ holds product (product_of_first i)) (fun s : qr_column * Z => primes - snd s); [easy|].
  intros [product i] [? Product]. branch.
  - destruct (next_prime i) as (Next & ? & ?); [lia|]. run. call (column_times_ok (product_of_first i)) as product' ?. run. rewrite Next. finish.
  - replace i with primes in * by lia. run. destruct Total as (? & ? & ?), Product as (? & ? & ?).
    apply eq_true_iff_eq. rewrite andb_true_iff, Z.leb_le. cases; rewrite !Z.ltb_lt; lia.
Qed.

Theorem qr_primes_needed_ok : qr_primes_needed_spec.
Proof.
  intros largest terms Word Terms. destruct (Quorem.scripts.Lanes.primes_hold largest terms Word Terms) as [? Hold].
  destruct (Quorem.scripts.Lanes.bit_length_range largest 64) as [? _]; [easy..|].
  destruct (Quorem.scripts.Lanes.bit_length_range (Z.max terms 1 - 1) 64) as [? _]; [lia..|].
  unfold primes_needed, bit_length in *. enter. run. call qr_word_bits_ok. run. call qr_word_bits_ok.
  rewrite (Z.mod_small (2 * _)), (Z.mod_small (2 * _ + _)), (Z.mod_small (_ / 30 + 1)) by lia.
  run. call primes_hold_ok. rewrite (proj2 (Z.ltb_lt _ _) Hold). now go.
Qed.
