(* The program verified-check: it reads each file, and reports what the proved function says. *)

let usage =
  "Checks certificates with the checker that is proved sound in Coq.\n\n\
   Usage: verified-check CERT...\n\n\
  \  CERT  a certificate file, or - for standard input\n\n\
   Exit: 0 all certified, 1 one rejected, 2 bad input or usage, 3 a limit was reached."

let certified, rejected, bad_input, limit_reached = (0, 1, 2, 3)

(* A file or its name must not be able to steer a terminal, or to forge a line of output. *)
let shown text =
  let buffer = Buffer.create 80 in
  let add () _ = function
    | `Uchar c when Uchar.is_char c && ' ' <= Uchar.to_char c && Uchar.to_char c <= '~' ->
        Buffer.add_char buffer (Uchar.to_char c)
    | `Uchar c -> Printf.bprintf buffer "\\u{%x}" (Uchar.to_int c)
    | `Malformed _ -> Buffer.add_char buffer '?'
  in
  Uutf.String.fold_utf_8 add () text;
  Buffer.contents buffer

let read file =
  let json = if file = "-" then Yojson.Safe.from_channel stdin else Yojson.Safe.from_file file in
  Reader.certificate json

let check_file file =
  let name = shown file in
  let verdict word code =
    Printf.printf "%s: %s\n%!" name word;
    code
  in
  let error cause cure code =
    Printf.eprintf "error: %s: %s\n  help: %s\n%!" name (shown cause) cure;
    code
  in
  match Checker.check (read file) with
  | true -> verdict "certified" certified
  | false -> verdict "rejected" rejected
  | exception Sys_error cause -> error cause "check the path and its permissions" bad_input
  | exception (Reader.Malformed cause | Yojson.Json_error cause) ->
      error ("not a certificate: " ^ cause) "workbench-check shows the place" bad_input
  | exception Yojson.End_of_input -> error "the file is empty" "give a certificate" bad_input
  | exception (Stack_overflow | Out_of_memory) ->
      error "the certificate is too large" "raise `ulimit -s`, or use workbench-check" limit_reached

let () =
  match List.tl (Array.to_list Sys.argv) with
  | [ ("-h" | "--help") ] -> print_endline usage
  | [] ->
      prerr_endline usage;
      exit bad_input
  | files -> exit (List.fold_left (fun worst file -> max worst (check_file file)) certified files)
