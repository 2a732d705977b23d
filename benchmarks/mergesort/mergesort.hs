-- The list is strict, or a spark would sort only as far as the first item.
import Workload

data List = Nil | Cons !Int !List

randoms :: Int -> Int -> List
randoms 0 !_ = Nil
randoms n x = Cons x (randoms (n - 1) (nextRandom x))

deal :: List -> List -> List -> (List, List)
deal Nil !next !other = (next, other)
deal (Cons x rest) next other = deal rest other (Cons x next)

merge :: List -> List -> List
merge Nil !ys = ys
merge xs Nil = xs
merge xs@(Cons x xs') ys@(Cons y ys')
  | x <= y = Cons x (merge xs' ys)
  | otherwise = Cons y (merge xs ys')

sort :: List -> List
sort xs@(Cons _ Cons {}) = case deal xs Nil Nil of (a, b) -> both merge (sort a) (sort b)
sort short = short

digest :: List -> Int -> Int
digest Nil hash = hash
digest (Cons x rest) hash = digest rest ((hash * 31 + x) `rem` 1000000007)

main :: IO ()
main = repeatRounds (\n seed -> digest (sort (randoms n seed)) 0)
