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
      both (+) (solutions n (row + 1) 0 (Cons column placed)) (solutions n row (column + 1) placed)
  | otherwise = solutions n row (column + 1) placed

main :: IO ()
main = withSize (\n -> solutions n 0 0 Nil)
