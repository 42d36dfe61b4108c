(* What the translated C means.

   A C function becomes a Coq function that can be run. It gives `Some` results, or `None` if the C
   would fail an assertion, do anything undefined, or take more than 2^64 turns in one loop.

   Integers are Z. Unsigned arithmetic is followed by `mod`; signed arithmetic must not overflow. *)
From Coq Require Export ZArith Bool.
From Coq Require List.
#[global] Open Scope Z_scope.

Notation W32 := 4294967296. (* 2^32 *)
Notation W := 18446744073709551616. (* 2^64 *)
Notation W128 := 340282366920938463463374607431768211456. (* 2^128 *)

(* The code ends without failing, and its results meet the claim. *)
Definition yields {A} (code : option A) (claim : A -> Prop) : Prop :=
  match code with Some results => claim results | None => False end.

Definition bind {A B} (first : option A) (rest : A -> option B) : option B :=
  match first with Some results => rest results | None => None end.

Definition check (holds : bool) : option unit := if holds then Some tt else None.

(* Picks the members out of structs, in a proof. Each translation adds those of its own. *)
Ltac members := cbn [fst snd] in *.

Definition signed (half x : Z) : option Z := if (- half <=? x) && (x <? half) then Some x else None.

(* ---- Loops ---- *)

(* A turn gives the next state, and whether to go on. This takes up to 2^doublings turns. *)
Fixpoint turns {S} (doublings : nat) (turn : S -> option (bool * S)) (s : S) : option (bool * S) :=
  match doublings with
  | O => turn s
  | Datatypes.S fewer =>
    match turns fewer turn s with Some (true, s') => turns fewer turn s' | ended => ended end
  end.

Definition loop_doublings := 64%nat.
Definition deepest_recursion := 64%nat.

Definition loop {S} (s : S) (turn : S -> option (bool * S)) : option S :=
  match turns loop_doublings turn s with Some (false, s') => Some s' | _ => None end.

(* ---- Arrays and memory ---- *)

(* An array inside a variable is a function from indexes. *)
Definition update {A} (array : Z -> A) (i : Z) (x : A) : Z -> A := fun j => if j =? i then x else array j.
Definition table (values : list Z) (i : Z) : Z := List.nth (Z.to_nat i) values 0.

(* All other arrays lie in memory, which has one cell for each unsigned integer or pointer. A
   pointer is the address of a cell. A cell that holds no value is negative: *)
Definition memory := Z -> Z.
Notation unwritten := (-1). (* may be written, but not read; so may a variable that holds this *)
Notation unmapped := (-2). (* may be neither *)

Definition defined (x : Z) : option Z := if 0 <=? x then Some x else None.
Definition mapped (m : memory) (p : Z) : bool := unwritten <=? m p.

Definition load (m : memory) (p : Z) : option Z := defined (m p).
Definition store (m : memory) (p x : Z) : option memory := if mapped m p then Some (update m p x) else None.

(* A pointer may be moved to a cell, or to just past one. *)
Definition advance (m : memory) (p cells : Z) : option Z :=
  if (cells =? 0) || mapped m (p + cells) || mapped m (p + cells - 1) then Some (p + cells) else None.

(* Runs `act` on 0, 1, ..., n - 1. *)
Definition for_cells (n : Z) (act : Z -> memory -> option memory) (m : memory) : option memory :=
  bind (loop (0, m) (fun '(i, m) =>
          if i <? n then bind (act i m) (fun m => Some (true, (i + 1, m))) else Some (false, (i, m))))
       (fun '(_, m) => Some m).

Definition all_written (m : memory) (p n : Z) : option memory :=
  for_cells n (fun i m => bind (load m (p + i)) (fun _ => Some m)) m.

Definition store_array (m : memory) (p n : Z) (array : Z -> Z) : option memory :=
  for_cells n (fun i m => store m (p + i) (array i)) m.

(* ---- The C library and the compiler's built-in functions ---- *)

(* These two take words only, and at least one, so that neither pointer can be null. *)
Definition c_memcpy (to from bytes : Z) (m : memory) : option (Z * memory) :=
  let n := bytes / 8 in
  bind (check ((0 <? n) && (bytes mod 8 =? 0) && ((to + n <=? from) || (from + n <=? to)))) (fun _ =>
  bind (all_written m from n) (fun _ =>
  bind (store_array m to n (fun i => m (from + i))) (fun m => Some (to, m)))).

Definition c_memset (to byte bytes : Z) (m : memory) : option (Z * memory) :=
  bind (check ((0 <? bytes / 8) && (bytes mod 8 =? 0) && (byte =? 0))) (fun _ =>
  bind (store_array m to (bytes / 8) (fun _ => 0)) (fun m => Some (to, m))).

Definition c___builtin_clzll (x : Z) : option Z := if x =? 0 then None else Some (63 - Z.log2 x).
Definition c___builtin_ctzll (x : Z) : option Z := if x =? 0 then None else Some (Z.log2 (Z.gcd x W)).
