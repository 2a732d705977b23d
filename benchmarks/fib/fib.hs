import Workload

fib :: Int -> Int
fib n
  | n < 2 = n
  | otherwise = fib (n - 1) + fib (n - 2)

parFib :: Int -> Int -> Int
parFib 0 n = fib n
parFib forks n
  | n < 2 = n
  | otherwise = both (+) (parFib (forks - 1) (n - 1)) (parFib (forks - 1) (n - 2))

main :: IO ()
main = forkDepth >>= withSize . parFib
