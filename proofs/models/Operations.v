(* core/algorithms.c, integers.c and polynomials.c: the operations, by any algorithm. *)
From Quorem Require Export models.Classical models.Kaski models.Ahu models.Bender models.Crt
  models.Heron models.Inverse models.Fast models.FastSeries.
Local Open Scope Z_scope.

Inductive algorithm :=
  | Auto (B block direct : Z) | Classical (B : Z) | Newton (B g : Z)
  | Ahu | Bisect | BinaryNewton | Crt.

Definition divider_of (how : algorithm) : divider :=
  match how with
  | Auto B block direct => fast_divide B block direct
  | Classical B => classical_divide B
  | Newton B g => newton_divide B g
  | Ahu => divide_by_binary_inverse ahu_inverse
  | Bisect => divide_by_binary_inverse bisect_inverse
  | BinaryNewton => divide_by_binary_inverse binary_newton_inverse
  | Crt => divide_by_binary_inverse crt_inverse
  end.

Inductive rounding :=
  TowardZero | Floor | Ceiling | Euclidean | Nearest | AwayFromZero | NearestEven | NearestAway.

Definition past_half (b r : Z) (at_tie : bool) : bool := if r + r =? Z.abs b then at_tie else Z.abs b <? r + r.

(* q and r > 0 are the quotient and remainder of |a| by |b|. *)
Definition rounds_away (mode : rounding) (a b q r : Z) : bool :=
  match mode with
  | TowardZero => false
  | Floor => xorb (a <? 0) (b <? 0)
  | Ceiling => negb (xorb (a <? 0) (b <? 0))
  | Euclidean => a <? 0
  | Nearest => past_half b r false
  | AwayFromZero => true
  | NearestEven => past_half b r (Z.odd q)
  | NearestAway => past_half b r true
  end.

Definition divide (how : algorithm) (mode : rounding) (a b : Z) : run (Z * Z) :=
  down <- divider_of how (Z.abs a) (Z.abs b) ;;
  let (q, r) := down in
  let (q, r) := if (0 <? r) && rounds_away mode a b q r then (q + 1, r - Z.abs b) else (q, r) in
  done (if xorb (a <? 0) (b <? 0) then - q else q, if a <? 0 then - r else r).

Definition reciprocal (how : algorithm) (p : Z) : run Z :=
  match how with
  | Ahu => ahu_reciprocal p
  | _ => division <- divider_of how (2 ^ (2 * bits p - 1)) p ;; done (fst division)
  end.

Definition square_root (how : algorithm) (a : Z) : run Z := heron_root (divider_of how) a.

(* None stands for QR_NOT_A_UNIT. *)
Definition invmod (how : algorithm) (N a : Z) : run (option Z) :=
  let n := bits N - 1 in
  h <- (if N =? 2 ^ n then hensel_inverse n (Z.abs a) else euclid_inverse (divider_of how) N (Z.abs a)) ;;
  done (option_map (fun h => if a <? 0 then N - h else h) h).

Inductive series_algorithm := AutoSeries (block direct : nat) | ClassicalSeries | Doubling | Halving.

Definition series_inv (how : series_algorithm) (N : Z) : series_inverter :=
  match how with
  | AutoSeries block direct => fast_series_invert N block direct
  | ClassicalSeries => classical_series_divide N [1]
  | Doubling => doubling_inverse N
  | Halving => halving_inverse N
  end.

Definition series_div (how : series_algorithm) (N : Z) : series_divider :=
  match how with
  | AutoSeries block direct => fast_series_divide N block direct
  | ClassicalSeries => classical_series_divide N
  | _ => division_by_inverse N (series_inv how N)
  end.

Definition series_sqrt (how : series_algorithm) (N : Z) (a : poly) (terms : nat) : run poly :=
  series_root_levels terms N (series_div how N) a terms.

Definition poly_divrem (how : series_algorithm) (N : Z) : poly_divider := fun a b =>
  d <- (if (length a <? length b)%nat then done ([], a)
        else match how with
             | AutoSeries block direct => fast_poly_divide N block direct a b
             | ClassicalSeries => classical_poly_divide N a b
             | _ => reversal_divide N (series_div how N) a b
             end) ;;
  check (within "remainder" 0) "remainder_degree" (Z.of_nat (size N (snd d))) Below (Z.of_nat (length b)) ;;
  done d.
