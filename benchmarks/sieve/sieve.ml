(* The streams are strict lists: each filter runs to the end before the next starts. *)
open Workload

let rec total (candidates : int list) (sum : int) : int =
  match candidates with
  | [] -> sum
  | prime :: rest -> total (List.filter (fun x -> x mod prime <> 0) rest) (sum + prime)

let () = print_answer (total (List.init (argument 1 - 2) (fun i -> i + 2)) 0)
