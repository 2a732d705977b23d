import Workload

data Queens = Nil | Cons !Int !Queens

safe :: Int -> Int -> Queens -> Bool
safe !_ !_ Nil = True
safe column distance (Cons other rest) =
  other /= column
    && other /= column + distance
    && other /= column - distance
    && safe column (distance + 1) rest

solutions :: Int -> Int -> Int -> Queens -> Int
solutions n row !column !placed
  | row == n = 1
  | column == n = 0
  | safe column 1 placed =
      solutions n (row + 1) 0 (Cons column placed) + solutions n row (column + 1) placed
  | otherwise = solutions n row (column + 1) placed

-- | Forks in the first `forks` rows.
parSolutions :: Int -> Int -> Int
parSolutions !forks !n = go 0 0 Nil
  where
    go !row !column !placed
      | row >= forks = solutions n row column placed
      | row == n = 1
      | column == n = 0
      | safe column 1 placed =
          both (+) (go (row + 1) 0 (Cons column placed)) (go row (column + 1) placed)
      | otherwise = go row (column + 1) placed

main :: IO ()
main = forkDepth >>= withSize . parSolutions
