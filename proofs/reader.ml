(* Turns the JSON of a certificate into the types of Certificate.v. It checks nothing but the shape.

   This file is not proved, so it does no more than copy: each case below is one line of the format. *)

open Checker

exception Malformed of string

let expected what = raise (Malformed ("expected " ^ what))

(* Numbers, texts and lists *)

let rec positive n =
  if n = 1 then XH else if n mod 2 = 0 then XO (positive (n / 2)) else XI (positive (n / 2))

let of_int n = if n = 0 then N0 else Npos (positive n)
let largest_32_bit = 0xFFFF_FFFF

let small_number = function
  | `Int n when 0 <= n && n <= largest_32_bit -> of_int n
  | _ -> expected "a number that fits in 32 bits"

(* OCaml's own integers end at 2^62, so a larger one arrives as digits. *)
let number = function
  | `Int n when n >= 0 -> of_int n
  | `Intlit digits -> (
      match Int64.of_string_opt ("0u" ^ digits) with
      | Some n -> (
          let high_bits = positive (Int64.to_int (Int64.shift_right_logical n 3)) in
          let with_bit p at = if Int64.(logand (shift_right_logical n at) 1L) = 1L then XI p else XO p in
          Npos (List.fold_left with_bit high_bits [ 2; 1; 0 ]))
      | None -> expected "a number that fits in 64 bits")
  | _ -> expected "a number that fits in 64 bits"

let boolean = function `Bool value -> value | _ -> expected "true or false"

let text = function
  | `String bytes ->
      let add characters _ = function
        | `Uchar c -> of_int (Uchar.to_int c) :: characters
        | `Malformed _ -> expected "UTF-8"
      in
      List.rev (Uutf.String.fold_utf_8 add [] bytes)
  | _ -> expected "a string"

let list read = function
  | `List items -> List.rev (List.rev_map read items)
  | _ -> expected "an array"

let optional read = function `Null -> None | value -> Some (read value)

let pair first second = function
  | `List [ x; y ] -> (first x, second y)
  | _ -> expected "an array of two"

let triple first second third = function
  | `List [ x; y; z ] -> ((first x, second y), third z)
  | _ -> expected "an array of three"

(* The value of each key of an object that has just these keys. It may be an array of the values. *)
let fields ?(optional_key = "") keys json =
  let entries =
    match json with
    | `Assoc entries -> entries
    | `List values when List.length values = List.length keys -> List.combine keys values
    | _ -> expected ("an object with " ^ String.concat ", " keys)
  in
  let value key =
    match List.filter (fun (own, _) -> own = key) entries with
    | [ (_, value) ] -> value
    | [] when key = optional_key -> `Null
    | _ -> expected ("the key " ^ key ^ " once")
  in
  if List.for_all (fun (key, _) -> List.mem key keys) entries then value
  else expected ("no keys but " ^ String.concat ", " keys)

(* One of several alternatives, with its arguments. A bare name has none. *)
let tagged = function
  | `String name -> (name, None)
  | `Assoc [ (name, `Null) ] -> (name, None)
  | `Assoc [ (name, arguments) ] -> (name, Some arguments)
  | _ -> expected "a name, or an object with one key"

let one_of choices json =
  match tagged json with
  | name, None when List.mem_assoc name choices -> List.assoc name choices
  | _ -> expected (String.concat " or " (List.map fst choices))

(* Statements *)

let state = small_number

let letter_or_epsilon = function
  | `Int n when n = largest_32_bit -> expected "a smaller letter"
  | json -> optional small_number json

(* Where a letter is due, null is a letter that is out of range. *)
let letter json = Option.value (letter_or_epsilon json) ~default:(of_int largest_32_bit)
let word = list letter

let automaton json =
  let field = fields [ "start"; "accept"; "edges" ] json in
  { start = list state (field "start");
    accept = list state (field "accept");
    edges = list (list (pair letter_or_epsilon state)) (field "edges") }

let token json =
  match tagged json with
  | "letter", Some label -> TLetter (letter label)
  | "letter", None when json <> `String "letter" -> TLetter (letter `Null)
  | _ ->
      one_of
        [ ("empty", TEmpty); ("epsilon", TEpsilon); ("union", TUnion); ("concat", TConcat);
          ("star", TStar); ("plus", TPlus); ("optional", TOptional) ]
        json

let body json =
  match tagged json with
  | "automaton", Some table -> Automaton (automaton table)
  | "regex", Some tokens -> Regex (list token tokens)
  | _ -> expected "an automaton or a regex"

let operand json =
  let field = fields [ "name"; "alphabet"; "states"; "body" ] json in
  let _name_for_printing = text (field "name") in
  { own_alphabet = list text (field "alphabet");
    state_names = list text (field "states");
    operand_body = body (field "body") }

let term json =
  match tagged json with
  | "of", Some a -> Of (number a)
  | "union", Some (`List [ a; b ]) -> Union (number a, number b)
  | "concat", Some (`List [ a; b ]) -> Concat (number a, number b)
  | "star", Some a -> Star (number a)
  | "reverse", Some a -> Reverse (number a)
  | "all-words", Some a -> AllWords (number a)
  | "nothing", None -> Nothing
  | "prefixes", Some a -> Prefixes (number a)
  | "suffixes", Some a -> Suffixes (number a)
  | "factors", Some a -> Factors (number a)
  | "left-quotient", Some (`List [ a; b ]) -> LeftQuotient (number a, number b)
  | "right-quotient", Some (`List [ a; b ]) -> RightQuotient (number a, number b)
  | "shuffle", Some (`List [ a; b ]) -> Shuffle (number a, number b)
  | _ -> expected "a term"

let diagram json =
  let field = fields [ "nodes"; "root" ] json in
  { nodes = list (triple small_number small_number small_number) (field "nodes");
    root = small_number (field "root") }

let content json =
  match tagged json with
  | "symbol", None -> Symbol
  | "characters", Some ranges -> Characters (list (pair small_number small_number) ranges)
  | "bits", Some test -> Bits (diagram test)
  | _ -> expected "symbol, characters or bits"

let label json =
  let field = fields [ "holds"; "letters" ] json in
  { label_content = content (field "holds"); listed_letters = word (field "letters") }

let classes json =
  let field = fields [ "variables"; "letters"; "operands" ] json in
  { variables = list text (field "variables");
    letter_contents = list content (field "letters");
    operand_labels = list (list label) (field "operands") }

let kind = one_of [ ("complete", CompleteDfa); ("partial", PartialDfa) ]
let sense = one_of [ ("equal", Equality); ("subset", Inclusion) ]
let homomorphism = list (pair letter word)

let shape =
  one_of
    [ ("deterministic", Deterministic); ("complete", Complete); ("epsilon-free", EpsilonFree);
      ("trim", Trim) ]

let claim json =
  match tagged json with
  | "equal", Some (`List [ s; t ]) -> Equal (term s, term t)
  | "not-equal", Some (`List [ s; t ]) -> NotEqual (term s, term t)
  | "subset", Some (`List [ s; t ]) -> Subset (term s, term t)
  | "not-subset", Some (`List [ s; t ]) -> NotSubset (term s, term t)
  | "shortest", Some (`List [ c; s; t; w ]) -> Shortest (sense c, term s, term t, word w)
  | "intersection", Some (`List [ r; s; t ]) -> Intersection (term r, term s, term t)
  | "difference", Some (`List [ r; s; t ]) -> Difference (term r, term s, term t)
  | "image", Some (`List [ s; h; t ]) -> Image (term s, homomorphism h, term t)
  | "preimage", Some (`List [ s; h; t ]) -> Preimage (term s, homomorphism h, term t)
  | "accepts", Some (`List [ s; w ]) -> Accepts (term s, word w)
  | "rejects", Some (`List [ s; w ]) -> Rejects (term s, word w)
  | "finite", Some s -> Finite (term s)
  | "infinite", Some s -> Infinite (term s)
  | "shape", Some (`List [ a; property ]) -> Shape (number a, shape property)
  | "states", Some (`List [ a; n ]) -> States (number a, number n)
  | "no-larger", Some (`List [ a; b ]) -> NoLarger (number a, number b)
  | "minimal", Some (`List [ a; k ]) -> Minimal (number a, kind k)
  | "smaller", Some (`List [ a; b; k ]) -> Smaller (number a, number b, kind k)
  | "needs-states", Some (`List [ s; n ]) -> NeedsStates (term s, number n)
  | "classes", Some stated -> Classes (classes stated)
  | _ -> expected "a claim"

let statement json =
  let field = fields [ "alphabet"; "operands"; "claims" ] json in
  { alphabet = list text (field "alphabet");
    operands = list operand (field "operands");
    claims = list claim (field "claims") }

(* Witnesses. A slip from here on could only make the checker reject. *)

let relation json =
  let field = fields [ "reversed"; "left"; "right"; "start"; "steps" ] json in
  { is_reversed = boolean (field "reversed");
    left_sets = list (list state) (field "left");
    right_sets = list (list state) (field "right");
    start_hints = list small_number (field "start");
    step_hints = list (list (pair letter_or_epsilon small_number)) (field "steps") }

let labelling json =
  let field = fields ~optional_key:"table" [ "twins"; "table"; "labels" ] json in
  { twins = word (field "twins");
    own_table = optional automaton (field "table");
    row_labels = list (list (list state)) (field "labels") }

let splits json =
  let field = fields [ "reached"; "line"; "log" ] json in
  { reached = list state (field "reached");
    line = list state (field "line");
    split_log = list (triple letter small_number small_number) (field "log") }

let reason json =
  match tagged json with
  | "law", Some name -> ByLaw (text name)
  | "relation", Some pairs -> ByRelation (relation pairs)
  | _ -> expected "a law or a relation"

let step json =
  let field = fields [ "at"; "becomes"; "by" ] json in
  { last_token = number (field "at");
    becomes = list token (field "becomes");
    step_reason = reason (field "by") }

let side = one_of [ ("left", LeftSide); ("right", RightSide) ]

let witness json =
  match tagged json with
  | "relation", Some pairs -> WRelation (relation pairs)
  | "bounded-relation", Some (`List [ pairs; bounds ]) ->
      WBoundedRelation (relation pairs, list small_number bounds)
  | "labelling", Some labels -> WLabelling (labelling labels)
  | "product", Some pairs -> WProduct (list (pair state state) pairs)
  | "word", Some (`List [ w; accepted_by ]) -> WWord (word w, side accepted_by)
  | "run", None -> WRun
  | "splits", Some refinement -> WSplits (splits refinement)
  | "count", None -> WCount
  | "inspection", None -> WInspection
  | "ranking", Some ranks -> WRanking (list (optional small_number) ranks)
  | "pump", Some (`List [ x; q; y; z ]) -> WPump (word x, state q, word y, word z)
  | "derivation", Some steps -> WDerivation (list step steps)
  | "fooling-set", Some halves -> WFoolingSet (list (pair word word) halves)
  | "partition", None -> WPartition
  | _ -> expected "a witness"

let format = one_of [ ("workbench-certificate/1", Format1); ("workbench-certificate/2", Format2) ]

let certificate (json : Yojson.Safe.t) =
  let field = fields [ "format"; "statement"; "witnesses" ] json in
  { version = format (field "format");
    asserted = statement (field "statement");
    witnesses = list witness (field "witnesses") }
