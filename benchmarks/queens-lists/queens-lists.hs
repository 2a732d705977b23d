-- Each row's placements are all made before the next row starts, as in the other languages.
import Data.List (foldl')
import Workload

data Placement = Nil | Cons !Int !Placement

safe :: Int -> Int -> Placement -> Bool
safe !_ !_ Nil = True
safe column distance (Cons other rest) =
  column /= other
    && column /= other + distance
    && column /= other - distance
    && safe column (distance + 1) rest

extend :: Int -> Placement -> [Placement] -> [Placement]
extend 0 !_ !found = found
extend column placed found
  | safe column 1 placed =
      let !longer = Cons column placed in extend (column - 1) placed (longer : found)
  | otherwise = extend (column - 1) placed found

placements :: Int -> Int -> [Placement]
placements !_ 0 = [Nil]
placements n rows = foldl' (flip (extend n)) [] (placements n (rows - 1))

main :: IO ()
main = withSize (\n -> length (placements n n))
