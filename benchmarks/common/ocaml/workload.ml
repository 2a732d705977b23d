(* What the OCaml workloads share. They are all sequential. *)

let argument (position : int) : int = int_of_string Sys.argv.(position)
let print_answer (answer : int) : unit = Printf.printf "%d\n" answer
let next_random (x : int) : int = x * 48271 mod 2147483647

(* Prints the result of the rounds that the command line asks for, each seeded by the one before. *)
let repeat (round : int -> int -> int) : unit =
  let n = argument 1 in
  let rec loop rounds seed =
    if rounds = 0 then seed else loop (rounds - 1) ((round n seed mod 2147483646) + 1)
  in
  print_answer (loop (argument 2) 1)
