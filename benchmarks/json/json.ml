(* The text grows in one buffer, and the parser keeps its position in a mutable field. *)

type json =
  | Null
  | Bool of bool
  | Number of int
  | String of string
  | Array of json list
  | Object of (string * json) list

let add_record (buffer : Buffer.t) (id : int) (seed : int) : unit =
  let add = Buffer.add_string buffer in
  let add_int n = add (string_of_int n) in
  let x = ((id * 7919) + seed) mod 100003 in
  add {|{"id": |};
  add_int id;
  add {|, "name": "user |};
  add_int x;
  add {|", "active": |};
  add (string_of_bool (x mod 3 = 0));
  add {|, "scores": [|};
  for i = 0 to (x mod 8) - 1 do
    if i > 0 then add ", ";
    add_int ((x * (i + 1) mod 2001) - 1000)
  done;
  add {|], "address": {"street": "|};
  add_int (x mod 500);
  add {| \"Old\" Road\n", "floor": null}}|}

let document (n : int) (seed : int) : string =
  let buffer = Buffer.create 65536 in
  Buffer.add_char buffer '[';
  for id = 0 to n - 1 do
    if id > 0 then Buffer.add_string buffer ",\n ";
    add_record buffer id seed
  done;
  Buffer.add_char buffer ']';
  Buffer.contents buffer

type reader = { text : string; mutable at : int; characters : Buffer.t }

let fail (r : reader) (expected : string) =
  failwith (Printf.sprintf "expected %s at %d" expected r.at)

let peek (r : reader) : char = if r.at < String.length r.text then r.text.[r.at] else '\000'
let advance (r : reader) : unit = r.at <- r.at + 1

let next (r : reader) : char =
  let c = peek r in
  advance r;
  c

let rec skip_spaces (r : reader) : unit =
  match peek r with
  | ' ' | '\n' | '\r' | '\t' ->
      advance r;
      skip_spaces r
  | _ -> ()

let expect (r : reader) (word : string) : unit =
  for i = 0 to String.length word - 1 do
    if next r <> word.[i] then fail r word
  done

let rec parse_digits (r : reader) (value : int) : int =
  match peek r with
  | '0' .. '9' as c ->
      advance r;
      parse_digits r ((value * 10) + Char.code c - 48)
  | _ -> value

let unescape (c : char) : char = match c with 'n' -> '\n' | 'r' -> '\r' | 't' -> '\t' | _ -> c

let rec parse_characters (r : reader) : string =
  match next r with
  | '"' -> Buffer.contents r.characters
  | '\000' -> fail r "the end of the string"
  | c ->
      Buffer.add_char r.characters (if c = '\\' then unescape (next r) else c);
      parse_characters r

let parse_string (r : reader) : string =
  expect r "\"";
  Buffer.clear r.characters;
  parse_characters r

(* Steps over an opening bracket, and over the closing one if that comes next. *)
let is_empty (r : reader) (closing : char) : bool =
  advance r;
  skip_spaces r;
  peek r = closing && (advance r; true)

let rec parse_value (r : reader) : json =
  skip_spaces r;
  match peek r with
  | 'n' -> expect r "null"; Null
  | 't' -> expect r "true"; Bool true
  | 'f' -> expect r "false"; Bool false
  | '"' -> String (parse_string r)
  | '-' -> advance r; Number (-parse_digits r 0)
  | '0' .. '9' -> Number (parse_digits r 0)
  | '[' -> if is_empty r ']' then Array [] else parse_items r []
  | '{' -> if is_empty r '}' then Object [] else parse_members r []
  | _ -> fail r "a value"

and parse_items (r : reader) (items : json list) : json =
  let items = parse_value r :: items in
  skip_spaces r;
  match next r with
  | ',' -> parse_items r items
  | ']' -> Array (List.rev items)
  | _ -> fail r ", or ]"

and parse_members (r : reader) (members : (string * json) list) : json =
  skip_spaces r;
  let key = parse_string r in
  skip_spaces r;
  expect r ":";
  let members = (key, parse_value r) :: members in
  skip_spaces r;
  match next r with
  | ',' -> parse_members r members
  | '}' -> Object (List.rev members)
  | _ -> fail r ", or }"

let parse (text : string) : json =
  let r = { text; at = 0; characters = Buffer.create 64 } in
  let value = parse_value r in
  skip_spaces r;
  if r.at = String.length text then value else fail r "the end"

let mix (total : int) (n : int) : int = ((total * 31) + n + 1000) mod 1000000007

let rec summarize (total : int) (value : json) : int =
  match value with
  | Null -> mix total 0
  | Bool b -> mix total (if b then 1 else 2)
  | Number n -> mix total n
  | String s -> mix total (String.length s)
  | Array items -> List.fold_left summarize total items
  | Object members ->
      let add total (key, item) = summarize (mix total (String.length key)) item in
      List.fold_left add total members

let () =
  let n = Workload.argument 1 and seed = ref 1 in
  for _ = 1 to Workload.argument 2 do
    seed := summarize !seed (parse (document n !seed))
  done;
  Workload.print_answer !seed
