(* The tree of rbtree and rbtree-versions. The colour is the constructor, which saves a word. *)

type tree = Leaf | Red of tree * int * bool * tree | Black of tree * int * bool * tree

let balance_left (l : tree) (k : int) (v : bool) (r : tree) : tree =
  match l with
  | Red (Red (a, kx, vx, b), ky, vy, c) | Red (a, kx, vx, Red (b, ky, vy, c)) ->
      Red (Black (a, kx, vx, b), ky, vy, Black (c, k, v, r))
  | _ -> Black (l, k, v, r)

let balance_right (l : tree) (k : int) (v : bool) (r : tree) : tree =
  match r with
  | Red (Red (b, kx, vx, c), ky, vy, d) | Red (b, kx, vx, Red (c, ky, vy, d)) ->
      Red (Black (l, k, v, b), kx, vx, Black (c, ky, vy, d))
  | _ -> Black (l, k, v, r)

let is_red (tree : tree) : bool = match tree with Red _ -> true | _ -> false

let rec add (tree : tree) (key : int) (value : bool) : tree =
  match tree with
  | Leaf -> Red (Leaf, key, value, Leaf)
  | Red (l, k, v, r) ->
      if key < k then Red (add l key value, k, v, r)
      else if key > k then Red (l, k, v, add r key value)
      else Red (l, key, value, r)
  | Black (l, k, v, r) ->
      if key < k then
        if is_red l then balance_left (add l key value) k v r else Black (add l key value, k, v, r)
      else if key > k then
        if is_red r then balance_right l k v (add r key value) else Black (l, k, v, add r key value)
      else Black (l, key, value, r)

let insert (tree : tree) (key : int) (value : bool) : tree =
  match add tree key value with Red (l, k, v, r) -> Black (l, k, v, r) | black -> black

let rec count_true (tree : tree) : int =
  match tree with
  | Leaf -> 0
  | Red (l, _, v, r) | Black (l, _, v, r) -> count_true l + Bool.to_int v + count_true r

let root_key (tree : tree) : int =
  match tree with Leaf -> 0 | Red (_, k, _, _) | Black (_, k, _, _) -> k
