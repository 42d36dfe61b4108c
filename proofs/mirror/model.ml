(* Reads one case a line, runs its model, and writes the events, the result and "end".
   Numbers are in hexadecimal, and fractions are not reduced. See mirror.h for the lines. *)
module M = Extracted

let positive_of_hex text =
  let push number bit =
    match number, bit with
    | None, false -> None
    | None, true -> Some M.XH
    | Some p, false -> Some (M.XO p)
    | Some p, true -> Some (M.XI p) in
  let push_digit number character =
    let digit = int_of_string ("0x" ^ String.make 1 character) in
    List.fold_left (fun number bit -> push number (digit land bit <> 0)) number [8; 4; 2; 1] in
  Seq.fold_left push_digit None (String.to_seq text)

let integer text =
  let negative = text.[0] = '-' in
  match positive_of_hex (if negative then String.sub text 1 (String.length text - 1) else text) with
  | None -> M.Z0
  | Some p -> if negative then M.Zneg p else M.Zpos p

let count text = M.Z.to_nat (integer text)

let polynomial text =
  String.sub text 1 (String.length text - 2)
  |> String.split_on_char ',' |> List.filter ((<>) "") |> List.map integer

let hex_of_positive p =
  let rec gather digits digit bit p =
    if bit = 16 then gather (digit :: digits) 0 1 p
    else match p with
      | M.XH -> digit + bit :: digits
      | M.XO p -> gather digits digit (2 * bit) p
      | M.XI p -> gather digits (digit + bit) (2 * bit) p in
  gather [] 0 1 p |> List.to_seq |> Seq.map (String.get "0123456789abcdef") |> String.of_seq

let hex = function
  | M.Z0 -> "0"
  | M.Zpos p -> hex_of_positive p
  | M.Zneg p -> "-" ^ hex_of_positive p

let fraction x = hex x.M.qnum ^ "/" ^ hex_of_positive x.M.qden
let series n p = "[" ^ String.concat "," (List.map hex (M.stored n p)) ^ "]"
let relation = function M.Below -> "BELOW" | M.AtMost -> "AT_MOST" | M.Equal -> "EQUAL"

let print_event event =
  let here, words =
    match event with
    | M.Number (here, label, x) -> here, [label; fraction x]
    | M.Series (here, label, n, p) -> here, [label; series n p]
    | M.Bound (here, name, x, r, y) -> here, [name; fraction x; relation r; fraction y]
    | M.SeriesBound (here, name, n, p, q) -> here, [name; series n p; "EQUAL"; series n q] in
  Printf.printf "%s %s %s\n" here.M.stage (hex here.M.step) (String.concat " " words)

let print_run run words =
  List.iter print_event run.M.events;
  Printf.printf "result %s\nend\n%!" (String.concat " " (words run.M.result))

let algorithm name base guard block direct =
  match name with
  | "auto" -> M.Auto (integer base, integer block, integer direct)
  | "classical" -> M.Classical (integer base)
  | "newton" -> M.Newton (integer base, integer guard)
  | "ahu" -> M.Ahu
  | "bisect" -> M.Bisect
  | "binary-newton" -> M.BinaryNewton
  | "crt" -> M.Crt
  | _ -> failwith ("no model of " ^ name ^ " for integers")

let series_algorithm name block direct =
  match name with
  | "auto" -> M.AutoSeries (count block, count direct)
  | "classical" -> M.ClassicalSeries
  | "newton" -> M.Doubling
  | "halving" -> M.Halving
  | _ -> failwith ("no model of " ^ name ^ " for series")

let roundings =
  ["tdiv", M.TowardZero; "fdiv", M.Floor; "cdiv", M.Ceiling; "ediv", M.Euclidean; "ndiv", M.Nearest;
   "adiv", M.AwayFromZero; "ndiv_even", M.NearestEven; "ndiv_away", M.NearestAway]

let run_on_integers how = function
  | ["recip"; p] -> print_run (M.reciprocal how (integer p)) (fun x -> [hex x])
  | ["sqrtrem"; a] ->
    let a = integer a in
    print_run (M.square_root how a) (fun s -> [hex s; hex (M.Z.sub a (M.Z.mul s s))])
  | ["invmod"; n; a] ->
    print_run (M.invmod how (integer n) (integer a)) (function Some h -> [hex h] | None -> ["none"])
  | [op; a; b] ->
    let run = M.divide how (List.assoc op roundings) (integer a) (integer b) in
    print_run run (fun (q, r) -> [hex q; hex r])
  | _ -> failwith "no such operation on integers"

let run_on_series how op n terms a b =
  let one h = [series n h] in
  match op with
  | "poly_divrem" -> print_run (M.poly_divrem how n a b) (fun (q, r) -> one q @ one r)
  | "series_inv" -> print_run (M.series_inv how n b terms) one
  | "series_div" -> print_run (M.series_div how n a b terms) one
  | "series_sqrt" -> print_run (M.series_sqrt how n a terms) one
  | _ -> failwith "no such operation on series"

let run_case = function
  | [name; _; _; block; direct; op; n; terms; a; b] ->
    run_on_series (series_algorithm name block direct) op (integer n) (count terms) (polynomial a)
      (polynomial b)
  | name :: base :: guard :: block :: direct :: case ->
    run_on_integers (algorithm name base guard block direct) case
  | _ -> failwith "too few fields"

let () =
  try while true do run_case (String.split_on_char ' ' (read_line ())) done
  with End_of_file -> ()
