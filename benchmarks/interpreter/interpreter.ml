type operator = Plus | Minus | Times | Less

type expr =
  | Number of int
  | Variable of string
  | Binary of operator * expr * expr
  | If of expr * expr * expr
  | Lambda of string * expr
  | Apply of expr * expr
  | Let of string * expr * expr
  | Letrec of string * string * expr * expr
  | Make_pair of expr * expr
  | First of expr
  | Second of expr

type value =
  | Int of int
  | Pair of value * value
  | Closure of string * expr * environment
  | Recursive of string * string * expr * environment

and environment = Empty | Bind of string * value * environment

let rec find (env : environment) (name : string) : value =
  match env with
  | Empty -> failwith ("unbound variable " ^ name)
  | Bind (key, v, rest) -> if String.equal key name then v else find rest name

let as_int (v : value) : int = match v with Int n -> n | _ -> failwith "not a number"

let calculate (op : operator) (a : int) (b : int) : int =
  match op with Plus -> a + b | Minus -> a - b | Times -> a * b | Less -> Bool.to_int (a < b)

let rec apply (f : value) (argument : value) : value =
  match f with
  | Closure (x, body, env) -> eval body (Bind (x, argument, env))
  | Recursive (self, x, body, env) -> eval body (Bind (x, argument, Bind (self, f, env)))
  | _ -> failwith "not a function"

and eval (e : expr) (env : environment) : value =
  match e with
  | Number n -> Int n
  | Variable x -> find env x
  | Binary (op, a, b) -> Int (calculate op (as_int (eval a env)) (as_int (eval b env)))
  | If (test, yes, no) -> ( match eval test env with Int 0 -> eval no env | _ -> eval yes env)
  | Lambda (x, body) -> Closure (x, body, env)
  | Apply (f, a) -> apply (eval f env) (eval a env)
  | Let (x, bound, scope) -> eval scope (Bind (x, eval bound env, env))
  | Letrec (f, x, body, scope) -> eval scope (Bind (f, Recursive (f, x, body, env), env))
  | Make_pair (a, b) -> Pair (eval a env, eval b env)
  | First p -> ( match eval p env with Pair (a, _) -> a | _ -> failwith "not a pair")
  | Second p -> ( match eval p env with Pair (_, b) -> b | _ -> failwith "not a pair")

(* The program is spelt out in interpreter.seax. *)
let program (rounds : int) : expr =
  let call f a = Apply (Variable f, a) in
  let plus a b = Binary (Plus, a, b) in
  let minus x n = Binary (Minus, Variable x, Number n) in
  let unless_zero x e = If (Variable x, e, Number 0) in
  let map_over f xs = Apply (call "map" (Variable f), xs) in
  let n = Variable "n" and xs = Variable "xs" in
  let fib =
    If (Binary (Less, n, Number 2), n, plus (call "fib" (minus "n" 1)) (call "fib" (minus "n" 2)))
  in
  let upto = unless_zero "n" (Make_pair (n, call "upto" (minus "n" 1))) in
  let map = unless_zero "xs" (Make_pair (call "f" (First xs), map_over "f" (Second xs))) in
  let sum = unless_zero "xs" (plus (First xs) (call "sum" (Second xs))) in
  let scaled = map_over "scale" (call "upto" (Number 500)) in
  let round = plus (call "sum" scaled) (call "fib" (Number 15)) in
  let scale = Lambda ("x", Binary (Times, Variable "x", Variable "i")) in
  let body = unless_zero "i" (Let ("scale", scale, plus round (call "loop" (minus "i" 1)))) in
  let define f x body scope = Letrec (f, x, body, scope) in
  define "fib" "n" fib @@ define "upto" "n" upto
  @@ define "map" "f" (Lambda ("xs", map))
  @@ define "sum" "xs" sum @@ define "loop" "i" body
  @@ call "loop" (Number rounds)

let () = Workload.print_answer (as_int (eval (program (Workload.argument 1)) Empty))
