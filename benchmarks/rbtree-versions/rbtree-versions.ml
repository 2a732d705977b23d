open Rbtree

let rec fill (tree : tree) (n : int) (versions : tree list) : tree * tree list =
  if n = 0 then (tree, versions)
  else
    let grown = insert tree n (n mod 10 = 0) in
    fill grown (n - 1) (if n mod 5 = 0 then grown :: versions else versions)

let () =
  let tree, versions = fill Leaf (Workload.argument 1) [] in
  Workload.print_answer
    (List.fold_left (fun total version -> total + root_key version) (count_true tree) versions)
