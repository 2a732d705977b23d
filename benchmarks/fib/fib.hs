import Workload

fib :: Int -> Int
fib n
  | n < 2 = n
  | otherwise = both (+) (fib (n - 1)) (fib (n - 2))

main :: IO ()
main = withSize fib
