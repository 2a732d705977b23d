{-# LANGUAGE OverloadedStrings #-}

import Data.ByteString.Short (ShortByteString)
import Workload

type Name = ShortByteString

data Operator = Plus | Minus | Times | Less

data Expr
  = Number !Int
  | Variable !Name
  | Binary !Operator !Expr !Expr
  | If !Expr !Expr !Expr
  | Lambda !Name !Expr
  | Apply !Expr !Expr
  | Let !Name !Expr !Expr
  | Letrec !Name !Name !Expr !Expr
  | MakePair !Expr !Expr
  | First !Expr
  | Second !Expr

data Value
  = Int !Int
  | Pair !Value !Value
  | Closure !Name !Expr !Environment
  | Recursive !Name !Name !Expr !Environment

data Environment = Empty | Bind !Name !Value !Environment

find :: Environment -> Name -> Value
find Empty !name = error ("unbound variable " ++ show name)
find (Bind key v rest) name = if key == name then v else find rest name

asInt :: Value -> Int
asInt (Int n) = n
asInt _ = error "not a number"

calculate :: Operator -> Int -> Int -> Int
calculate Plus a b = a + b
calculate Minus a b = a - b
calculate Times a b = a * b
calculate Less a b = fromEnum (a < b)

apply :: Value -> Value -> Value
apply (Closure x body env) !argument = eval body (Bind x argument env)
apply f@(Recursive self x body env) argument = eval body (Bind x argument (Bind self f env))
apply _ _ = error "not a function"

eval :: Expr -> Environment -> Value
eval e !env = case e of
  Number n -> Int n
  Variable x -> find env x
  Binary op a b -> Int (calculate op (asInt (eval a env)) (asInt (eval b env)))
  If test yes no -> case eval test env of Int 0 -> eval no env; _ -> eval yes env
  Lambda x body -> Closure x body env
  Apply f a -> apply (eval f env) (eval a env)
  Let x bound scope -> eval scope (Bind x (eval bound env) env)
  Letrec f x body scope -> eval scope (Bind f (Recursive f x body env) env)
  MakePair a b -> Pair (eval a env) (eval b env)
  First p -> case eval p env of Pair a _ -> a; _ -> error "not a pair"
  Second p -> case eval p env of Pair _ b -> b; _ -> error "not a pair"

-- | The program is spelt out in interpreter.seax.
program :: Int -> Expr
program rounds =
  Letrec "fib" "n" fib . Letrec "upto" "n" upto . Letrec "map" "f" (Lambda "xs" mapBody)
    . Letrec "sum" "xs" sumBody
    . Letrec "loop" "i" body
    $ call "loop" (Number rounds)
  where
    call f = Apply (Variable f)
    plus = Binary Plus
    minus x k = Binary Minus (Variable x) (Number k)
    unlessZero x e = If (Variable x) e (Number 0)
    mapOver f = Apply (call "map" (Variable f))
    n = Variable "n"
    xs = Variable "xs"
    fib = If (Binary Less n (Number 2)) n (call "fib" (minus "n" 1) `plus` call "fib" (minus "n" 2))
    upto = unlessZero "n" (MakePair n (call "upto" (minus "n" 1)))
    mapBody = unlessZero "xs" (MakePair (call "f" (First xs)) (mapOver "f" (Second xs)))
    sumBody = unlessZero "xs" (First xs `plus` call "sum" (Second xs))
    oneRound = call "sum" (mapOver "scale" (call "upto" (Number 500))) `plus` call "fib" (Number 15)
    scale = Lambda "x" (Binary Times (Variable "x") (Variable "i"))
    body = unlessZero "i" (Let "scale" scale (oneRound `plus` call "loop" (minus "i" 1)))

main :: IO ()
main = withSize (\rounds -> asInt (eval (program rounds) Empty))
