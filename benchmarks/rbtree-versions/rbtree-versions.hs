import Data.List (foldl')
import RbTree
import Workload

fill :: Tree -> Int -> [Tree] -> (Tree, [Tree])
fill !tree 0 !versions = (tree, versions)
fill tree n versions = fill grown (n - 1) kept
  where
    !grown = insert tree n (n `rem` 10 == 0)
    -- Left lazy, this choice would hold on to every version.
    !kept = if n `rem` 5 == 0 then grown : versions else versions

main :: IO ()
main = withSize $ \n ->
  let (tree, versions) = fill Leaf n []
   in foldl' (\total version -> total + rootKey version) (countTrue tree) versions
