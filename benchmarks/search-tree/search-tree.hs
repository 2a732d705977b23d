import System.Environment (getArgs)
import Workload

data Tree = Leaf | Node !Tree !Int !Tree

contains :: Tree -> Int -> Bool
contains Leaf !_ = False
contains (Node l k r) key
  | key < k = contains l key
  | key > k = contains r key
  | otherwise = True

insert :: Tree -> Int -> Tree
insert Leaf key = Node Leaf key Leaf
insert t@(Node l k r) key
  | key < k = Node (insert l key) k r
  | key > k = Node l k (insert r key)
  | otherwise = t

least :: Tree -> Int -> Int
least Leaf !fallback = fallback
least (Node l k _) _ = least l k

remove :: Tree -> Int -> Tree
remove Leaf !_ = Leaf
remove (Node l k r) key
  | key < k = Node (remove l key) k r
  | key > k = Node l k (remove r key)
  | Leaf <- r = l
  | otherwise = let next = least r k in Node l next (remove r next)

weigh :: Tree -> Int -> Int
weigh Leaf !_ = 0
weigh (Node l k r) depth = weigh l (depth + 1) + k * depth + weigh r (depth + 1)

toggle :: Tree -> Int -> Int -> Int -> Tree
toggle !tree !_ 0 !_ = tree
toggle tree range steps random = toggle changed range (steps - 1) (nextRandom random)
  where
    key = random `rem` range
    changed = if contains tree key then remove tree key else insert tree key

main :: IO ()
main = do
  [range, steps] <- map read <$> getArgs
  print (weigh (toggle Leaf range steps 1) 1)
