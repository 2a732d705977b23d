type expr =
  | Number of int
  | Variable of string
  | Add of expr * expr
  | Mul of expr * expr
  | Pow of expr * expr
  | Ln of expr

let rec add (a : expr) (b : expr) : expr =
  match (a, b) with
  | Number m, Number n -> Number (m + n)
  | Number 0, _ -> b
  | _, Number 0 -> a
  | _, Number _ -> add b a
  | Number m, Add (Number n, f) -> add (Number (m + n)) f
  | _, Add ((Number _ as n), f) -> add n (add a f)
  | Add (f, g), _ -> add f (add g b)
  | _ -> Add (a, b)

let rec mul (a : expr) (b : expr) : expr =
  match (a, b) with
  | Number m, Number n -> Number (m * n)
  | Number 0, _ -> a
  | _, Number 0 -> b
  | Number 1, _ -> b
  | _, Number 1 -> a
  | _, Number _ -> mul b a
  | Number m, Mul (Number n, f) -> mul (Number (m * n)) f
  | _, Mul ((Number _ as n), f) -> mul n (mul a f)
  | Mul (f, g), _ -> mul f (mul g b)
  | _ -> Mul (a, b)

let pow (a : expr) (b : expr) : expr =
  match (a, b) with _, Number 0 -> Number 1 | _, Number 1 | Number 0, _ -> a | _ -> Pow (a, b)

let ln (a : expr) : expr = match a with Number 1 -> Number 0 | _ -> Ln a

let rec derive (x : string) (e : expr) : expr =
  match e with
  | Number _ -> Number 0
  | Variable y -> if String.equal x y then Number 1 else Number 0
  | Add (f, g) -> add (derive x f) (derive x g)
  | Mul (f, g) -> add (mul f (derive x g)) (mul g (derive x f))
  | Pow (f, g) ->
      let through_base = mul (mul g (derive x f)) (pow f (Number (-1))) in
      mul (pow f g) (add through_base (mul (ln f) (derive x g)))
  | Ln f -> mul (derive x f) (pow f (Number (-1)))

let rec leaves (e : expr) : int =
  match e with
  | Number _ | Variable _ -> 1
  | Add (f, g) | Mul (f, g) | Pow (f, g) -> leaves f + leaves g
  | Ln f -> leaves f

let rec repeat (e : expr) (times : int) (total : int) : int =
  if times = 0 then total
  else
    let derived = derive "x" e in
    repeat derived (times - 1) (total + leaves derived)

let () =
  let x = Variable "x" in
  Workload.print_answer (repeat (pow x x) (Workload.argument 1) 0)
