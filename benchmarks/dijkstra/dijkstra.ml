(* The standard library's persistent maps and sets, which are balanced trees. *)
module Nodes = Map.Make (Int)

module Waiting = Set.Make (struct
  type t = int * int

  let compare ((a1, a2) : t) ((b1, b2) : t) = if a1 <> b1 then compare a1 b1 else compare a2 b2
end)

type graph = (int * int) list Nodes.t

let edge (n : int) (node : int) (i : int) : int * int =
  let x = Workload.(next_random (next_random ((node * 5) + i + 1))) in
  (x mod n, (x / n mod 100) + 1)

let random_graph (n : int) : graph =
  let rec grow node graph =
    if node = n then graph else grow (node + 1) (Nodes.add node (List.init 5 (edge n node)) graph)
  in
  grow 0 Nodes.empty

let known (best : int Nodes.t) (node : int) : int =
  Option.value (Nodes.find_opt node best) ~default:max_int

let rec relax (graph : graph) edges (distance : int) (best : int Nodes.t) (waiting : Waiting.t) =
  match edges with
  | [] -> visit graph best waiting
  | (target, length) :: rest ->
      let through = distance + length in
      if through < known best target then
        let waiting = Waiting.add (through, target) waiting in
        relax graph rest distance (Nodes.add target through best) waiting
      else relax graph rest distance best waiting

and visit (graph : graph) (best : int Nodes.t) (waiting : Waiting.t) : int Nodes.t =
  match Waiting.min_elt_opt waiting with
  | None -> best
  | Some ((distance, node) as first) ->
      let waiting = Waiting.remove first waiting in
      if distance > known best node then visit graph best waiting
      else relax graph (Nodes.find node graph) distance best waiting

let () =
  let graph = random_graph (Workload.argument 1) in
  let best = visit graph (Nodes.singleton 0 0) (Waiting.singleton (0, 0)) in
  let add node distance total = total + (((node mod 7) + 1) * distance) in
  Workload.print_answer (Nodes.fold add best 0)
