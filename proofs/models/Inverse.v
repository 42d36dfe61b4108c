(* core/euclid.c and core/hensel.c: the inverse of a modulo N. *)
From Quorem Require Export models.Trace.
Local Open Scope Z_scope.

(* After i steps, from two remainders and the magnitudes of their cofactors. Gives the last
   cofactor, reduced modulo N, and the greatest common divisor. *)
Fixpoint euclid_steps (fuel : nat) (divide : divider) (N i r r' s s' : Z) : run (Z * Z) :=
  match fuel with
  | O => done (0, 0)
  | S fuel =>
    if r' =? 0 then
      check (within "euclid" i) "euclid_identity" (r * s')%Z Equal N ;;
      done (if Z.odd i then s else N - s, r)
    else
      d <- divide r r' ;;
      let here := within "euclid" (i + 1) in
      show here "quotient" (fst d) ;;
      show here "remainder" (snd d) ;;
      show here "cofactor" (s + fst d * s')%Z ;;
      check here "euclid_descent" (2 * snd d)%Z Below r ;;
      check here "euclid_cofactor" (2 * s')%Z AtMost N ;;
      euclid_steps fuel divide N (i + 1) r' (snd d) s' (s + fst d * s')
  end.

(* Each step halves the product of the two remainders. *)
Definition euclid_inverse (divide : divider) (N a : Z) : run (option Z) :=
  d <- divide a N ;;
  last <- euclid_steps (S (Z.to_nat (bits (N * N)))) divide N 0 N (snd d) 0 1 ;;
  done (if snd last =? 1 then Some (fst last) else None).

Definition hensel_step (n a h : Z) : Z := (h * (2 ^ n + 2 - (a * h) mod 2 ^ n)) mod 2 ^ n.

Fixpoint hensel_levels (fuel : nat) (a n : Z) : run Z :=
  match fuel with
  | O => done 0
  | S fuel =>
    let a := a mod 2 ^ n in
    h <- (if 1 <? n then h <- hensel_levels fuel a ((n + 1) / 2) ;; done (hensel_step n a h)
          else done 1) ;;
    show (within "hensel" n) "h" h ;;
    check (within "hensel" n) "hensel_bits" ((a * h) mod 2 ^ n)%Z Equal 1%Z ;;
    done h
  end.

Definition hensel_inverse (n a : Z) : run (option Z) :=
  if Z.odd a then h <- hensel_levels (Z.to_nat n) a n ;; done (Some h) else done None.
