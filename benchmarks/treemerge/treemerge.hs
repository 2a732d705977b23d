import Workload

data Tree = Leaf | Node !Tree !Int !Tree

data Halves = Halves !Tree !Tree

build :: Int -> Int -> Int -> Tree
build lo hi !seed
  | lo >= hi = Leaf
  | otherwise = both (`Node` key) (build lo mid seed) (build (mid + 1) hi seed)
  where
    !mid = (lo + hi) `quot` 2
    key = 16 * mid + (mid * mid + seed) `rem` 1000003 * seed `rem` 1000003 `rem` 16

split :: Tree -> Int -> Halves
split Leaf !_ = Halves Leaf Leaf
split (Node l k r) pivot
  | k < pivot, Halves below above <- split r pivot = Halves (Node l k below) above
  | Halves below above <- split l pivot = Halves below (Node above k r)

merge :: Tree -> Tree -> Tree
merge Leaf !b = b
merge a Leaf = a
merge (Node l k r) b = case split b k of
  Halves below above -> both (`Node` k) (merge l below) (merge r above)

weigh :: Tree -> Int -> Int
weigh Leaf !_ = 0
weigh (Node l k r) depth =
  both (\a b -> a + k * depth + b) (weigh l (depth + 1)) (weigh r (depth + 1))

mergedPair :: Int -> Int -> Tree
mergedPair n seed = both merge (build 0 n seed) (build 0 n (seed + 1))

main :: IO ()
main = repeatRounds (\n seed -> weigh (both merge (mergedPair n seed) (mergedPair n (seed + 2))) 1)
