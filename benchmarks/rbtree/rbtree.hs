import RbTree
import Workload

fill :: Tree -> Int -> Tree
fill !tree 0 = tree
fill tree n = fill (insert tree n (n `rem` 10 == 0)) (n - 1)

main :: IO ()
main = withSize (\n -> let tree = fill Leaf n in rootKey tree + countTrue tree)
