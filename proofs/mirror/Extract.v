(* The models as an OCaml module. Integers stay Coq's own binary ones: no library computes for them. *)
From Coq Require Import Extraction ExtrOcamlBasic ExtrOcamlNativeString.
From Quorem Require Import models.Operations.

(* As the core stores a polynomial: reduced, with no leading zero. *)
Definition stored (N : Z) (p : poly) : poly := cut N (size N p) p.

Extraction "extracted.ml"
  divide reciprocal square_root invmod poly_divrem series_inv series_div series_sqrt stored Z.to_nat.
