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
sort xs@(Cons _ Cons {}) = case deal xs Nil Nil of (a, b) -> merge (sort a) (sort b)
sort short = short

parSort :: Int -> List -> List
parSort 0 xs = sort xs
parSort forks xs@(Cons _ Cons {}) = case deal xs Nil Nil of
  (a, b) -> both merge (parSort (forks - 1) a) (parSort (forks - 1) b)
parSort _ short = short

digest :: List -> Int -> Int
digest Nil hash = hash
digest (Cons x rest) hash = digest rest ((hash * 31 + x) `rem` 1000000007)

main :: IO ()
main = do
  forks <- forkDepth
  repeatRounds (\n seed -> digest (parSort forks (randoms n seed)) 0)
