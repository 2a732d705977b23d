import Workload

data Tree = Leaf | Node !Tree !Int !Tree

data Halves = Halves !Tree !Tree

keyOf :: Int -> Int -> Int
keyOf block seed = 16 * block + (block * block + seed) `rem` 1000003 * seed `rem` 1000003 `rem` 16

build :: Int -> Int -> Int -> Tree
build lo hi !seed
  | lo >= hi = Leaf
  | otherwise = Node (build lo mid seed) (keyOf mid seed) (build (mid + 1) hi seed)
  where
    !mid = (lo + hi) `quot` 2

parBuild :: Int -> Int -> Int -> Int -> Tree
parBuild 0 lo hi !seed = build lo hi seed
parBuild forks lo hi seed
  | lo >= hi = Leaf
  | otherwise = both (`Node` keyOf mid seed) (deeper lo mid seed) (deeper (mid + 1) hi seed)
  where
    deeper = parBuild (forks - 1)
    !mid = (lo + hi) `quot` 2

split :: Tree -> Int -> Halves
split Leaf !_ = Halves Leaf Leaf
split (Node l k r) pivot
  | k < pivot, Halves below above <- split r pivot = Halves (Node l k below) above
  | Halves below above <- split l pivot = Halves below (Node above k r)

merge :: Tree -> Tree -> Tree
merge Leaf !b = b
merge a Leaf = a
merge (Node l k r) b = case split b k of
  Halves below above -> Node (merge l below) k (merge r above)

parMerge :: Int -> Tree -> Tree -> Tree
parMerge 0 a b = merge a b
parMerge _ Leaf !b = b
parMerge _ a Leaf = a
parMerge forks (Node l k r) b = case split b k of
  Halves below above ->
    both (`Node` k) (parMerge (forks - 1) l below) (parMerge (forks - 1) r above)

weigh :: Tree -> Int -> Int
weigh Leaf !_ = 0
weigh (Node l k r) depth = weigh l (depth + 1) + k * depth + weigh r (depth + 1)

parWeigh :: Int -> Tree -> Int -> Int
parWeigh 0 tree !depth = weigh tree depth
parWeigh _ Leaf _ = 0
parWeigh forks (Node l k r) depth = both (\a b -> a + k * depth + b) (deeper l) (deeper r)
  where
    deeper tree = parWeigh (forks - 1) tree (depth + 1)

runRound :: Int -> Int -> Int -> Int
runRound forks n seed = parWeigh forks (both (parMerge forks) (pair seed) (pair (seed + 2))) 1
  where
    pair s = both (parMerge forks) (parBuild forks 0 n s) (parBuild forks 0 n (s + 1))

main :: IO ()
main = forkDepth >>= repeatRounds . runRound
