-- The persistent maps and sets of `containers`. Its map for int keys is a radix tree.
import Data.IntMap.Strict (IntMap)
import qualified Data.IntMap.Strict as IntMap
import Data.List (foldl')
import Data.Set (Set)
import qualified Data.Set as Set
import Workload

data Edges = NoEdge | Edge !Int !Int !Edges

-- | A distance and a node.
data Entry = Entry !Int !Int deriving (Eq, Ord)

randomGraph :: Int -> IntMap Edges
randomGraph n = foldl' (\graph node -> IntMap.insert node (edges node) graph) mempty [0 .. n - 1]
  where
    edges node = foldr (edge . nextRandom . nextRandom) NoEdge [node * 5 + 1 .. node * 5 + 5]
    edge x = Edge (x `rem` n) (x `quot` n `rem` 100 + 1)

visit :: IntMap Edges -> IntMap Int -> Set Entry -> IntMap Int
visit !graph !best queue = case Set.minView queue of
  Nothing -> best
  Just (Entry distance node, waiting)
    | distance > IntMap.findWithDefault maxBound node best -> visit graph best waiting
    | otherwise -> relax graph (graph IntMap.! node) distance best waiting

relax :: IntMap Edges -> Edges -> Int -> IntMap Int -> Set Entry -> IntMap Int
relax graph NoEdge !_ !best !waiting = visit graph best waiting
relax graph (Edge target len rest) distance best waiting
  | through < IntMap.findWithDefault maxBound target best =
      let longer = Set.insert (Entry through target) waiting
       in relax graph rest distance (IntMap.insert target through best) longer
  | otherwise = relax graph rest distance best waiting
  where
    through = distance + len

main :: IO ()
main = withSize $ \n ->
  let best = visit (randomGraph n) (IntMap.singleton 0 0) (Set.singleton (Entry 0 0))
   in IntMap.foldlWithKey' (\total node distance -> total + (node `rem` 7 + 1) * distance) 0 best
