import Data.List (foldl')
import System.Environment (getArgs)

data Expr = Variable !Int | Number !Int | Add !Expr !Expr | Mul !Expr !Expr

generate :: Int -> Int -> Expr
generate 0 seed = if seed `rem` 4 == 0 then Variable (seed `rem` 7) else Number (seed `rem` 10)
generate depth seed
  | depth == 1 && seed `rem` 3 == 0 = Mul left right
  | otherwise = Add left right
  where
    !left = generate (depth - 1) ((seed * 3 + 1) `rem` 1009)
    !right = generate (depth - 1) ((seed * 5 + 2) `rem` 1009)

appendAdd :: Expr -> Expr -> Expr
appendAdd (Add first rest) b = Add first (appendAdd rest b)
appendAdd a b = Add a b

appendMul :: Expr -> Expr -> Expr
appendMul (Mul first rest) b = Mul first (appendMul rest b)
appendMul a b = Mul a b

reassociate :: Expr -> Expr
reassociate (Add a b) = appendAdd (reassociate a) (reassociate b)
reassociate (Mul a b) = appendMul (reassociate a) (reassociate b)
reassociate e = e

foldConstants :: Expr -> Expr
foldConstants (Add a b) = case (foldConstants a, foldConstants b) of
  (Number m, Number n) -> Number (m + n)
  (Number m, Add (Number n) rest) -> Add (Number (m + n)) rest
  (Number m, Add rest (Number n)) -> Add (Number (m + n)) rest
  (left, right) -> Add left right
foldConstants (Mul a b) = case (foldConstants a, foldConstants b) of
  (Number m, Number n) -> Number (m * n)
  (Number m, Mul (Number n) rest) -> Mul (Number (m * n)) rest
  (Number m, Mul rest (Number n)) -> Mul (Number (m * n)) rest
  (left, right) -> Mul left right
foldConstants e = e

evaluate :: Expr -> Int
evaluate (Variable i) = i
evaluate (Number n) = n
evaluate (Add a b) = evaluate a + evaluate b
evaluate (Mul a b) = evaluate a * evaluate b

leaves :: Expr -> Int
leaves (Add a b) = leaves a + leaves b
leaves (Mul a b) = leaves a + leaves b
leaves _ = 1

runRound :: Int -> Int -> Int
runRound depth total = total + before + evaluate folded + leaves folded
  where
    e = generate depth (total `rem` 1009)
    !before = evaluate e
    folded = foldConstants (reassociate e)

main :: IO ()
main = do
  [depth, rounds] <- map read <$> getArgs
  print (foldl' (\total _ -> runRound depth total) 1 [1 .. rounds])
