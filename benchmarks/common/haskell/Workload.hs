-- | What the Haskell workloads share.
module Workload (both, forkDepth, nextRandom, repeatRounds, withSize) where

import Data.List (foldl')
import GHC.Conc (par, pseq)
import System.Environment (getArgs, lookupEnv)

-- | Evaluates two values in parallel, then combines them.
both :: (a -> b -> c) -> a -> b -> c
both combine a b = b `par` a `pseq` b `pseq` combine a b
{-# INLINE both #-}

-- | How many levels of a recursion fork, before it calls its sequential twin: the variable
-- FORK_DEPTH, or all of them without it.
forkDepth :: IO Int
forkDepth = maybe maxBound read <$> lookupEnv "FORK_DEPTH"

nextRandom :: Int -> Int
nextRandom x = x * 48271 `rem` 2147483647

-- | Prints the answer for the size on the command line.
withSize :: (Int -> Int) -> IO ()
withSize answer = do
  [n] <- map read <$> getArgs
  print (answer n)

-- | Prints the result of the rounds that the command line asks for, each seeded by the one before.
repeatRounds :: (Int -> Int -> Int) -> IO ()
repeatRounds runRound = do
  [n, rounds] <- map read <$> getArgs
  print (foldl' (\seed _ -> runRound n seed `rem` 2147483646 + 1) 1 [1 .. rounds])
