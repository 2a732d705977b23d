(* The colour is the constructor, which saves a word. *)
type tree = Leaf | Red of tree * int * tree | Black of tree * int * tree

let balance_left (l : tree) (z : int) (d : tree) : tree =
  match l with
  | Red (Red (a, x, b), y, c) | Red (a, x, Red (b, y, c)) ->
      Red (Black (a, x, b), y, Black (c, z, d))
  | _ -> Black (l, z, d)

let balance_right (a : tree) (x : int) (r : tree) : tree =
  match r with
  | Red (Red (b, y, c), z, d) | Red (b, y, Red (c, z, d)) ->
      Red (Black (a, x, b), y, Black (c, z, d))
  | _ -> Black (a, x, r)

let rec insert (tree : tree) (key : int) : tree =
  match tree with
  | Leaf -> Red (Leaf, key, Leaf)
  | Red (l, k, r) ->
      if key < k then Red (insert l key, k, r)
      else if key > k then Red (l, k, insert r key)
      else tree
  | Black (l, k, r) ->
      if key < k then balance_left (insert l key) k r
      else if key > k then balance_right l k (insert r key)
      else tree

let blacken (tree : tree) : tree = match tree with Red (l, k, r) -> Black (l, k, r) | _ -> tree

let rec insert_random (tree : tree) (n : int) (key : int) : tree =
  if n = 0 then tree
  else insert_random (blacken (insert tree key)) (n - 1) (Workload.next_random key)

let rec weigh (tree : tree) (depth : int) : int =
  match tree with
  | Leaf -> 0
  | Red (l, k, r) | Black (l, k, r) -> weigh l (depth + 1) + (k * depth) + weigh r (depth + 1)

let () = Workload.repeat (fun n seed -> weigh (insert_random Leaf n seed) 1)
