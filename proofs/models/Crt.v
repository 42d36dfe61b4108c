(* core/crt.c and core/residues.c: 1/y as a geometric series, its powers rebuilt from residues. *)
From Quorem Require Export models.LongDivision models.Recovery.
Local Open Scope Z_scope.

Definition product_of (moduli : list Z) : Z := fold_right Z.mul 1 moduli.

(* The first number from p on that shares no factor with P. When P is the product of the primes
   below p, that is the next prime, and by Bertrand's postulate it comes within p tries. The proofs
   need only that it is coprime, which P + 1 is too. *)
Fixpoint next_prime (tries : nat) (P p : Z) : Z :=
  match tries with
  | S tries => if Z.gcd (P mod p) p =? 1 then p else next_prime tries P (p + 1)
  | O => P + 1
  end.

Fixpoint more_primes (fuel : nat) (largest : Z) (primes : list Z) : list Z :=
  let P := product_of primes in
  let p := Z.max (hd 1 primes) 1 + 1 in
  match fuel with
  | S fuel => if largest <? P then primes
              else more_primes fuel largest (next_prime (Z.to_nat p) P p :: primes)
  | O => primes
  end.

(* The fewest primes whose product exceeds 2^k. *)
Definition primes_above (k : Z) : list Z := more_primes (Z.to_nat (k + 1)) (2 ^ k) [].

Definition basis (P p : Z) : Z := P / p * invert p (P / p).

Definition combination (P : Z) (primes : list Z) (residue : Z -> Z) : Z :=
  fold_right (fun p sum => residue p * basis P p + sum) 0 primes.

(* z^i, from its residue modulo each prime: first up to a multiple of their product, then exactly. *)
Definition combined_power (primes : list Z) (z i : Z) : Z :=
  combination (product_of primes) primes (fun p => (z mod p) ^ i mod p).
Definition rebuilt_power (primes : list Z) (z i : Z) : Z := combined_power primes z i mod product_of primes.

Definition add_term (primes : list Z) (n z i : Z) (X : Q) : Q :=
  Qred (X + rebuilt_power primes z i * 2 ^ (- n * i)).

Definition crt_inverse : binary_inverter := fun b precision =>
  let n := bits b in
  let y := normalized 2 b in
  let z := 2 ^ n - b in
  let primes := primes_above ((n - 1) * precision) in
  let here := within "crt" 0 in
  show here "Z" z ;;
  show here "primes" (Z.of_nat (length primes)) ;;
  show here "modulus" (product_of primes) ;;
  for_each precision 1%Q (fun i X =>
    division <- long_divide (2 ^ 64) (combined_power primes z i) (product_of primes) ;;
    let power := snd division in
    let sum := Qred (X + power * 2 ^ (- n * i)) in
    let here := within "crt" i in
    show here "power" power ;;
    show here "X" sum ;;
    check here "crt_capacity" (z ^ i)%Z Below (product_of primes) ;;
    check here "crt_power" power Equal (z ^ i)%Z ;;
    check here "crt_tail" (abs (1 - sum * y)) AtMost (2 ^ (- i) * y) ;;
    done sum).
