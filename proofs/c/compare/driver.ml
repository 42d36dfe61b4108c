(* Runs translated functions. It reads and writes the lines that driver.h describes. *)
open Extracted

let rec positive_of_int n =
  if n = 1 then XH else if n land 1 = 1 then XI (positive_of_int (n / 2)) else XO (positive_of_int (n / 2))

let of_int n = if n = 0 then Z0 else if n > 0 then Zpos (positive_of_int n) else Zneg (positive_of_int (-n))

let of_hex text =
  let push value bit = match value with
    | None -> if bit then Some XH else None
    | Some p -> Some (if bit then XI p else XO p) in
  let digit value c =
    if c = '-' then value
    else
      let d = Char.code c - if c <= '9' then 48 else 87 in
      List.fold_left (fun value bit -> push value (d land bit <> 0)) value [8; 4; 2; 1] in
  match Seq.fold_left digit None (String.to_seq text) with
  | None -> Z0
  | Some p -> if text.[0] = '-' then Zneg p else Zpos p

let to_hex x =
  let rec digits p weight digit found =
    if weight = 16 then digits p 1 0 (digit :: found)
    else match p with
      | XH -> (digit + weight) :: found
      | XO p -> digits p (2 * weight) digit found
      | XI p -> digits p (2 * weight) (digit + weight) found in
  let text p = String.of_seq (Seq.map (String.get "0123456789abcdef") (List.to_seq (digits p 1 0 []))) in
  match x with Z0 -> "0" | Zpos p -> text p | Zneg p -> "-" ^ text p

(* An address of more than 30 bits is out of every region. *)
let rec small bits = function
  | _ when bits = 0 -> 1 lsl 30
  | XH -> 1
  | XO p -> 2 * small (bits - 1) p
  | XI p -> (2 * small (bits - 1) p) + 1

let cells text = Array.of_list (List.map of_hex (List.filter (( <> ) "") (String.split_on_char ' ' text)))

let answer line =
  let parts = String.split_on_char '|' line in
  let regions = Array.of_list ([||] :: List.map cells (List.tl parts)) in
  let unmapped = of_int (-2) in
  let memory = function
    | Zpos p ->
      let region = small 30 p lsr 20 and i = small 30 p land 0xfffff in
      if region < 4 && i < Array.length regions.(region) then regions.(region).(i) else unmapped
    | _ -> unmapped in
  match List.nth calls (int_of_string (String.trim (List.hd parts))) memory with
  | None -> "none"
  | Some (results, memory) ->
    let dump region more = List.init (Array.length regions.(region) + more) (fun i -> memory (of_int ((region lsl 20) + i))) in
    let text values = String.concat " " (List.map to_hex values) in
    String.concat "|" [text results; text (dump 2 0); text (dump 3 32)]

let () = try while true do print_string (answer (input_line stdin) ^ "\n") done with End_of_file -> ()
