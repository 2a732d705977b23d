import Workload

data Tree a = Empty | Node !(Tree a) !a !(Tree a)

range :: Int -> Int -> Tree Int
range lo hi
  | lo >= hi = Empty
  | otherwise = Node (range lo mid) mid (range (mid + 1) hi)
  where
    !mid = (lo + hi) `quot` 2

parRange :: Int -> Int -> Int -> Tree Int
parRange 0 lo hi = range lo hi
parRange forks lo hi
  | lo >= hi = Empty
  | otherwise = both (`Node` mid) (parRange (forks - 1) lo mid) (parRange (forks - 1) (mid + 1) hi)
  where
    !mid = (lo + hi) `quot` 2

mapReduce :: Int -> b -> (b -> a -> b -> b) -> Tree a -> b
mapReduce depth zero f = parGo depth
  where
    go Empty = zero
    go (Node l x r) = let !a = go l; !b = go r in f a x b
    parGo 0 tree = go tree
    parGo _ Empty = zero
    parGo forks (Node l x r) = both (`f` x) (parGo (forks - 1) l) (parGo (forks - 1) r)

runRound :: Int -> Int -> Int -> Int
runRound forks n !seed =
  mapReduce forks 0 (\l x r -> (l + seed * x + r) `rem` 1000003) (parRange forks 0 n)

main :: IO ()
main = forkDepth >>= repeatRounds . runRound
