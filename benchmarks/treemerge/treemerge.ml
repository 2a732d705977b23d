type tree = Leaf | Node of tree * int * tree

let rec build (lo : int) (hi : int) (seed : int) : tree =
  if lo >= hi then Leaf
  else
    let mid = (lo + hi) / 2 in
    let key = (16 * mid) + (((mid * mid) + seed) mod 1000003 * seed mod 1000003 mod 16) in
    Node (build lo mid seed, key, build (mid + 1) hi seed)

let rec split (tree : tree) (pivot : int) : tree * tree =
  match tree with
  | Leaf -> (Leaf, Leaf)
  | Node (l, k, r) when k < pivot ->
      let below, above = split r pivot in
      (Node (l, k, below), above)
  | Node (l, k, r) ->
      let below, above = split l pivot in
      (below, Node (above, k, r))

let rec merge (a : tree) (b : tree) : tree =
  match (a, b) with
  | Leaf, tree | tree, Leaf -> tree
  | Node (l, k, r), _ ->
      let below, above = split b k in
      Node (merge l below, k, merge r above)

(* Reading the left subtree first follows the order of the nodes in memory. *)
let rec weigh (tree : tree) (depth : int) : int =
  match tree with
  | Leaf -> 0
  | Node (l, k, r) ->
      let left = weigh l (depth + 1) in
      left + (k * depth) + weigh r (depth + 1)

let merged_pair (n : int) (seed : int) : tree = merge (build 0 n seed) (build 0 n (seed + 1))

let round (n : int) (seed : int) : int =
  weigh (merge (merged_pair n seed) (merged_pair n (seed + 2))) 1

let () = Workload.repeat round
