let rec randoms (n : int) (x : int) : int list =
  if n = 0 then [] else x :: randoms (n - 1) (Workload.next_random x)

let rec deal (items : int list) (next : int list) (other : int list) : int list * int list =
  match items with [] -> (next, other) | x :: rest -> deal rest other (x :: next)

let rec merge (xs : int list) (ys : int list) : int list =
  match (xs, ys) with
  | [], rest | rest, [] -> rest
  | x :: xs', y :: ys' -> if x <= y then x :: merge xs' ys else y :: merge xs ys'

let rec sort (items : int list) : int list =
  match items with
  | [] | [ _ ] -> items
  | _ ->
      let a, b = deal items [] [] in
      merge (sort a) (sort b)

let digest (items : int list) : int =
  List.fold_left (fun hash x -> ((hash * 31) + x) mod 1000000007) 0 items

let () = Workload.repeat (fun n seed -> digest (sort (randoms n seed)))
