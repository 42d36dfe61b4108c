(* core/arith/lanes_portable.c. Vocabulary.v says how to read this. *)
From Quorem Require Export c.specs.Vocabulary c.Portable.

Notation "'each' l , claim" := (forall l, 0 <= l < 8 -> claim) (at level 200, l name).

(* `lane x l` and `wide x l` are x.at[l]. *)
Notation lane := lanes_at.
Notation wide := wide_lanes_at.

Notation below bound x := (each l, 0 <= lane x l < bound).
Notation fits x := (below W32 x).
Notation wide_fits x := (each l, is_word (wide x l)).

(* The call gives f l in each lane l. *)
Definition computes call f := yields call (fun r => fits r /\ each l, lane r l = f l).
Definition computes_wide call f := yields call (fun r => wide_fits r /\ each l, wide r l = f l).

Definition splat_spec := forall x, 0 <= x < W32 -> computes (c_splat x) (fun _ => x).
Definition load_spec := forall p m, vector W32 m p 8 -> computes (c_load p m) (fun l => m (p + l)).
Definition load_wide_spec := forall p m, vector W m p 8 -> computes_wide (c_load_wide p m) (fun l => m (p + l)).
Definition store_spec := forall p x m, fits x -> room m p 8 -> yields (c_store p x m) (fun m' => filled m m' p 8 (lane x)).

Definition lane_by_lane call operation := forall a b, fits a -> fits b -> computes (call a b) (fun l => operation (lane a l) (lane b l)).

Definition add_spec := lane_by_lane c_add (fun x y => (x + y) mod W32).
Definition sub_spec := lane_by_lane c_sub (fun x y => (x - y) mod W32).
Definition minimum_spec := lane_by_lane c_minimum Z.min.
Definition mul_low_spec := lane_by_lane c_mul_low (fun x y => (x * y) mod W32).
Definition mul_high_spec := lane_by_lane c_mul_high (fun x y => x * y / W32).

Definition all_below_spec := forall x bound, fits x -> fits bound ->
  yields (c_all_below x bound) (fun answer => answer = true <-> each l, lane x l < lane bound l).

Definition add_wide_spec := forall a b, wide_fits a -> wide_fits b ->
  computes_wide (c_add_wide a b) (fun l => (wide a l + wide b l) mod W).
Definition mul_wide_spec := forall a b, fits a -> fits b -> computes_wide (c_mul_wide a b) (fun l => lane a l * lane b l).
Definition low_half_spec := forall x, wide_fits x -> computes (c_low_half x) (fun l => wide x l mod W32).
Definition high_half_spec := forall x, wide_fits x -> computes (c_high_half x) (fun l => wide x l / W32).

Definition load_words_spec := forall p old m, vector W m p 8 ->
  yields (c_load_words p old m) (fun '(low, high) => fits low /\ fits high /\ each l, lane high l * W32 + lane low l = m (p + l)).

Definition store_pairs_spec := forall p low high weight m, fits low -> fits high -> 0 <= weight < W32 -> room m p 8 ->
  yields (c_store_pairs p low high weight m) (fun m' => filled m m' p 8 (fun l => lane low l + weight * lane high l)).

Definition transpose_spec := forall to from m, vector W32 m from 64 -> room m to 64 -> apart to 64 from 64 ->
  yields (c_transpose to from m) (fun m' => same_outside m m' to 64 /\ each i, each l, m' (to + 8 * i + l) = m (from + 8 * l + i)).
