let rec safe (column : int) (distance : int) (placed : int list) : bool =
  match placed with
  | [] -> true
  | other :: rest ->
      column <> other
      && column <> other + distance
      && column <> other - distance
      && safe column (distance + 1) rest

let rec extend (column : int) (placed : int list) (found : int list list) : int list list =
  if column = 0 then found
  else if safe column 1 placed then extend (column - 1) placed ((column :: placed) :: found)
  else extend (column - 1) placed found

let rec placements (n : int) (rows : int) : int list list =
  if rows = 0 then [ [] ]
  else List.fold_left (fun found placed -> extend n placed found) [] (placements n (rows - 1))

let () =
  let n = Workload.argument 1 in
  Workload.print_answer (List.length (placements n n))
