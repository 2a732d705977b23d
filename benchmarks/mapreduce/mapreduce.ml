type 'a tree = Empty | Node of 'a tree * 'a * 'a tree

let rec range (lo : int) (hi : int) : int tree =
  if lo >= hi then Empty
  else
    let mid = (lo + hi) / 2 in
    Node (range lo mid, mid, range (mid + 1) hi)

let rec map_reduce (zero : 'b) (f : 'b -> 'a -> 'b -> 'b) (tree : 'a tree) : 'b =
  match tree with
  | Empty -> zero
  | Node (l, x, r) -> f (map_reduce zero f l) x (map_reduce zero f r)

let round (n : int) (seed : int) : int =
  map_reduce 0 (fun l x r -> (l + (seed * x) + r) mod 1000003) (range 0 n)

let () = Workload.repeat round
