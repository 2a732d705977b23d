open Rbtree

let rec fill (tree : tree) (n : int) : tree =
  if n = 0 then tree else fill (insert tree n (n mod 10 = 0)) (n - 1)

let () =
  let tree = fill Leaf (Workload.argument 1) in
  Workload.print_answer (root_key tree + count_true tree)
