(* The count of primes in core/arith/transform.c. It is `primes_needed` of models/Lanes.v, so
   `prime_capacity` of statements/Ranges.v speaks of it. Vocabulary.v says how to read this. *)
From Quorem Require Export models.Lanes c.specs.Word.

Definition column_times_spec := forall x column factor, holds column x -> is_word factor -> x * factor < W * W128 ->
  yields (c_column_times column factor) (fun product => holds product (x * factor)).

Definition primes_hold_spec := forall primes largest terms, 0 <= primes -> is_word largest -> is_word terms ->
  c_primes_hold primes largest terms = Some ((primes <=? 6) && (terms * (largest * largest) <? product_of_first primes)).

Definition qr_primes_needed_spec := forall largest terms, is_word largest -> 0 <= terms <= 2 ^ 51 ->
  c_qr_primes_needed largest terms = Some (primes_needed largest terms).
