-- Sequential, as the work does not divide. The colour is the constructor, which saves a word.
import Data.List (foldl')
import Workload

data Tree = Leaf | Red !Tree !Int !Tree | Black !Tree !Int !Tree

balanceLeft :: Tree -> Int -> Tree -> Tree
balanceLeft (Red (Red a x b) y c) z d = Red (Black a x b) y (Black c z d)
balanceLeft (Red a x (Red b y c)) z d = Red (Black a x b) y (Black c z d)
balanceLeft l k r = Black l k r

balanceRight :: Tree -> Int -> Tree -> Tree
balanceRight a x (Red (Red b y c) z d) = Red (Black a x b) y (Black c z d)
balanceRight a x (Red b y (Red c z d)) = Red (Black a x b) y (Black c z d)
balanceRight l k r = Black l k r

insert :: Tree -> Int -> Tree
insert Leaf key = Red Leaf key Leaf
insert t@(Red l k r) key
  | key < k = Red (insert l key) k r
  | key > k = Red l k (insert r key)
  | otherwise = t
insert t@(Black l k r) key
  | key < k = balanceLeft (insert l key) k r
  | key > k = balanceRight l k (insert r key)
  | otherwise = t

blacken :: Tree -> Tree
blacken (Red l k r) = Black l k r
blacken t = t

weigh :: Tree -> Int -> Int
weigh Leaf !_ = 0
weigh (Red l k r) depth = weigh l (depth + 1) + k * depth + weigh r (depth + 1)
weigh (Black l k r) depth = weigh l (depth + 1) + k * depth + weigh r (depth + 1)

runRound :: Int -> Int -> Int
runRound n seed = weigh (foldl' (\t -> blacken . insert t) Leaf keys) 1
  where
    keys = take n (iterate nextRandom seed)

main :: IO ()
main = repeatRounds runRound
