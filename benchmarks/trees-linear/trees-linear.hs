-- Without these flags GHC would share equal subtrees, and build one node for each level.
{-# OPTIONS_GHC -fno-cse -fno-full-laziness #-}

import Control.Exception (evaluate)
import Data.Bits (shiftL)
import System.Environment (getArgs)
import Workload

data Tree = Leaf | Node !Tree !Tree

make :: Int -> Tree
make 0 = Leaf
make depth = Node (make (depth - 1)) (make (depth - 1))

parMake :: Int -> Int -> Tree
parMake 0 depth = make depth
parMake _ 0 = Leaf
parMake forks depth = both Node (parMake (forks - 1) (depth - 1)) (parMake (forks - 1) (depth - 1))

size :: Tree -> Int
size Leaf = 0
size (Node l r) = size l + size r + 1

parSize :: Int -> Tree -> Int
parSize 0 tree = size tree
parSize _ Leaf = 0
parSize forks (Node l r) = both (\a b -> a + b + 1) (parSize (forks - 1) l) (parSize (forks - 1) r)

forest :: Int -> Int -> Int -> Int
forest 0 !_ !nodes = nodes
forest count depth nodes = forest (count - 1) depth (nodes + size (make depth))

parForest :: Int -> Int -> Int -> Int
parForest 0 count depth = forest count depth 0
parForest forks 1 depth = parSize forks (parMake forks depth)
parForest forks count depth = both (+) (deeper half depth) (deeper (count - half) depth)
  where
    deeper = parForest (forks - 1)
    !half = count `quot` 2

main :: IO ()
main = do
  [deepest, count] <- map read <$> getArgs
  forks <- forkDepth
  survivor <- evaluate (parMake forks deepest)
  let forestOf depth = parForest forks (count `shiftL` (deepest - depth)) depth
  nodes <- evaluate (sum (map forestOf [4, 8 .. deepest]))
  print (nodes + parSize forks survivor)
