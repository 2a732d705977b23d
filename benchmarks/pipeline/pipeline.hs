-- The streams are lazy lists, which GHC fuses where it can.
--
-- Without this flag GHC would keep the whole source list from one round to the next.
{-# OPTIONS_GHC -fno-full-laziness #-}

import Data.List (foldl', scanl')
import Workload

smooth :: Int -> [Int] -> [Int]
smooth !_ [] = []
smooth previous (x : rest) = let !mean = (previous + x) `quot` 2 in mean : smooth x rest

-- The leading zero from scanl' adds nothing to the total.
runRound :: Int -> Int -> Int
runRound n !seed =
  foldl' (+) 0
    . smooth 0
    . scanl' (\total x -> (total + x) `rem` 1000003) 0
    . filter (\x -> x `rem` 64 /= 0)
    . map (\x -> (x * seed + 7) `rem` 1000003)
    $ [0 .. n - 1]

main :: IO ()
main = repeatRounds runRound
