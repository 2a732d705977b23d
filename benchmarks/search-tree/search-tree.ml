type tree = Leaf | Node of tree * int * tree

let rec contains (tree : tree) (key : int) : bool =
  match tree with
  | Leaf -> false
  | Node (l, k, r) -> if key < k then contains l key else if key > k then contains r key else true

let rec insert (tree : tree) (key : int) : tree =
  match tree with
  | Leaf -> Node (Leaf, key, Leaf)
  | Node (l, k, r) ->
      if key < k then Node (insert l key, k, r)
      else if key > k then Node (l, k, insert r key)
      else tree

let rec least (tree : tree) (fallback : int) : int =
  match tree with Leaf -> fallback | Node (l, k, _) -> least l k

let rec remove (tree : tree) (key : int) : tree =
  match tree with
  | Leaf -> Leaf
  | Node (l, k, r) when key < k -> Node (remove l key, k, r)
  | Node (l, k, r) when key > k -> Node (l, k, remove r key)
  | Node (l, _, Leaf) -> l
  | Node (l, k, r) ->
      let next = least r k in
      Node (l, next, remove r next)

let rec weigh (tree : tree) (depth : int) : int =
  match tree with
  | Leaf -> 0
  | Node (l, k, r) -> weigh l (depth + 1) + (k * depth) + weigh r (depth + 1)

let rec toggle (tree : tree) (range : int) (steps : int) (random : int) : tree =
  if steps = 0 then tree
  else
    let key = random mod range in
    let changed = if contains tree key then remove tree key else insert tree key in
    toggle changed range (steps - 1) (Workload.next_random random)

let () = Workload.(print_answer (weigh (toggle Leaf (argument 1) (argument 2) 1) 1))
