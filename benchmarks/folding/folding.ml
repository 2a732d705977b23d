type expr = Variable of int | Number of int | Add of expr * expr | Mul of expr * expr

let rec generate (depth : int) (seed : int) : expr =
  if depth = 0 then if seed mod 4 = 0 then Variable (seed mod 7) else Number (seed mod 10)
  else
    let left = generate (depth - 1) (((seed * 3) + 1) mod 1009) in
    let right = generate (depth - 1) (((seed * 5) + 2) mod 1009) in
    if depth = 1 && seed mod 3 = 0 then Mul (left, right) else Add (left, right)

let rec append_add (a : expr) (b : expr) : expr =
  match a with Add (first, rest) -> Add (first, append_add rest b) | _ -> Add (a, b)

let rec append_mul (a : expr) (b : expr) : expr =
  match a with Mul (first, rest) -> Mul (first, append_mul rest b) | _ -> Mul (a, b)

let rec reassociate (e : expr) : expr =
  match e with
  | Add (a, b) -> append_add (reassociate a) (reassociate b)
  | Mul (a, b) -> append_mul (reassociate a) (reassociate b)
  | _ -> e

let rec fold_constants (e : expr) : expr =
  match e with
  | Add (a, b) -> (
      match (fold_constants a, fold_constants b) with
      | Number m, Number n -> Number (m + n)
      | Number m, (Add (Number n, rest) | Add (rest, Number n)) -> Add (Number (m + n), rest)
      | left, right -> Add (left, right))
  | Mul (a, b) -> (
      match (fold_constants a, fold_constants b) with
      | Number m, Number n -> Number (m * n)
      | Number m, (Mul (Number n, rest) | Mul (rest, Number n)) -> Mul (Number (m * n), rest)
      | left, right -> Mul (left, right))
  | _ -> e

let rec evaluate (e : expr) : int =
  match e with
  | Variable n | Number n -> n
  | Add (a, b) -> evaluate a + evaluate b
  | Mul (a, b) -> evaluate a * evaluate b

let rec leaves (e : expr) : int =
  match e with Add (a, b) | Mul (a, b) -> leaves a + leaves b | _ -> 1

let rec repeat (depth : int) (rounds : int) (total : int) : int =
  if rounds = 0 then total
  else
    let e = generate depth (total mod 1009) in
    let before = evaluate e in
    let folded = fold_constants (reassociate e) in
    repeat depth (rounds - 1) (total + before + evaluate folded + leaves folded)

let () = Workload.print_answer (repeat (Workload.argument 1) (Workload.argument 2) 1)
