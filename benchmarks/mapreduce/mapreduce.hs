import Workload

data Tree a = Empty | Node !(Tree a) !a !(Tree a)

range :: Int -> Int -> Tree Int
range lo hi
  | lo >= hi = Empty
  | otherwise = both (`Node` mid) (range lo mid) (range (mid + 1) hi)
  where
    !mid = (lo + hi) `quot` 2

mapReduce :: b -> (b -> a -> b -> b) -> Tree a -> b
mapReduce zero f = go
  where
    go Empty = zero
    go (Node l x r) = both (`f` x) (go l) (go r)

runRound :: Int -> Int -> Int
runRound n !seed = mapReduce 0 (\l x r -> (l + seed * x + r) `rem` 1000003) (range 0 n)

main :: IO ()
main = repeatRounds runRound
