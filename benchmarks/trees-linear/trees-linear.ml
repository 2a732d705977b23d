open Workload

type tree = Leaf | Node of tree * tree

let rec make (depth : int) : tree =
  if depth = 0 then Leaf else Node (make (depth - 1), make (depth - 1))

(* Reading the left subtree first follows the order of the nodes in memory. *)
let rec size (tree : tree) : int =
  match tree with
  | Leaf -> 0
  | Node (l, r) ->
      let left = size l in
      left + size r + 1

let rec forest (count : int) (depth : int) (nodes : int) : int =
  if count = 0 then nodes else forest (count - 1) depth (nodes + size (make depth))

let () =
  let deepest = argument 1 and count = argument 2 in
  let survivor = make deepest in
  let rec forests depth nodes =
    if depth > deepest then nodes
    else forests (depth + 4) (forest (count lsl (deepest - depth)) depth nodes)
  in
  let nodes = forests 4 0 in
  print_answer (nodes + size survivor)
