type 'a tree = Empty | Node of 'a tree * 'a * 'a tree

let rec range (lo : int) (hi : int) : int tree =
  if lo >= hi then Empty
  else
    let mid = (lo + hi) / 2 in
    Node (range lo mid, mid, range (mid + 1) hi)

(* Reading the left subtree first follows the order of the nodes in memory. *)
let rec map_reduce (zero : 'b) (f : 'b -> 'a -> 'b -> 'b) (tree : 'a tree) : 'b =
  match tree with
  | Empty -> zero
  | Node (l, x, r) ->
      let left = map_reduce zero f l in
      f left x (map_reduce zero f r)

let round (n : int) (seed : int) : int =
  map_reduce 0 (fun l x r -> (l + (seed * x) + r) mod 1000003) (range 0 n)

let () = Workload.repeat round
