open Workload

let rec safe (column : int) (distance : int) (placed : int list) : bool =
  match placed with
  | [] -> true
  | other :: rest ->
      other <> column
      && other <> column + distance
      && other <> column - distance
      && safe column (distance + 1) rest

let rec solutions (n : int) (row : int) (column : int) (placed : int list) : int =
  if row = n then 1
  else if column = n then 0
  else if safe column 1 placed then
    solutions n (row + 1) 0 (column :: placed) + solutions n row (column + 1) placed
  else solutions n row (column + 1) placed

let () = print_answer (solutions (argument 1) 0 0 [])
