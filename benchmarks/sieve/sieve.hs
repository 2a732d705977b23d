-- The streams are lazy lists.
import Data.List (foldl')
import Workload

sieve :: [Int] -> [Int]
sieve [] = []
sieve (!prime : rest) = prime : sieve (filter (\x -> x `rem` prime /= 0) rest)

main :: IO ()
main = withSize (\n -> foldl' (+) 0 (sieve [2 .. n - 1]))
