-- Without these flags GHC would share equal subtrees, and build one node for each level.
{-# OPTIONS_GHC -fno-cse -fno-full-laziness #-}

import Control.Exception (evaluate)
import Data.Bits (shiftL)
import System.Environment (getArgs)
import Workload

data Tree = Leaf | Node !Tree !Tree

make :: Int -> Tree
make 0 = Leaf
make depth = both Node (make (depth - 1)) (make (depth - 1))

size :: Tree -> Int
size Leaf = 0
size (Node l r) = both (\a b -> a + b + 1) (size l) (size r)

forest :: Int -> Int -> Int
forest 1 depth = size (make depth)
forest count depth = both (+) (forest half depth) (forest (count - half) depth)
  where
    !half = count `quot` 2

main :: IO ()
main = do
  [deepest, count] <- map read <$> getArgs
  survivor <- evaluate (make deepest)
  nodes <- evaluate (sum [forest (count `shiftL` (deepest - d)) d | d <- [4, 8 .. deepest]])
  print (nodes + size survivor)
