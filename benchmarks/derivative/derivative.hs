{-# LANGUAGE OverloadedStrings #-}

import Data.ByteString.Short (ShortByteString)
import Workload

data Expr
  = Number !Int
  | Variable !ShortByteString
  | Add !Expr !Expr
  | Mul !Expr !Expr
  | Pow !Expr !Expr
  | Ln !Expr

add :: Expr -> Expr -> Expr
add (Number m) (Number n) = Number (m + n)
add (Number 0) b = b
add a (Number 0) = a
add a b@Number {} = add b a
add (Number m) (Add (Number n) f) = add (Number (m + n)) f
add a (Add n@Number {} f) = add n (add a f)
add (Add f g) b = add f (add g b)
add a b = Add a b

mul :: Expr -> Expr -> Expr
mul (Number m) (Number n) = Number (m * n)
mul a@(Number 0) !_ = a
mul _ b@(Number 0) = b
mul (Number 1) b = b
mul a (Number 1) = a
mul a b@Number {} = mul b a
mul (Number m) (Mul (Number n) f) = mul (Number (m * n)) f
mul a (Mul n@Number {} f) = mul n (mul a f)
mul (Mul f g) b = mul f (mul g b)
mul a b = Mul a b

pow :: Expr -> Expr -> Expr
pow _ (Number 0) = Number 1
pow a (Number 1) = a
pow a@(Number 0) _ = a
pow a b = Pow a b

ln :: Expr -> Expr
ln (Number 1) = Number 0
ln a = Ln a

derive :: ShortByteString -> Expr -> Expr
derive x = go
  where
    go (Number _) = Number 0
    go (Variable y) = if x == y then Number 1 else Number 0
    go (Add f g) = add (go f) (go g)
    go (Mul f g) = add (mul f (go g)) (mul g (go f))
    go (Pow f g) =
      mul (pow f g) (add (mul (mul g (go f)) (pow f (Number (-1)))) (mul (ln f) (go g)))
    go (Ln f) = mul (go f) (pow f (Number (-1)))

leaves :: Expr -> Int
leaves (Add f g) = leaves f + leaves g
leaves (Mul f g) = leaves f + leaves g
leaves (Pow f g) = leaves f + leaves g
leaves (Ln f) = leaves f
leaves _ = 1

main :: IO ()
main = withSize (\times -> sum (map leaves (take times (tail (iterate (derive "x") (pow x x))))))
  where
    x = Variable "x"
