import Workload

curve :: Double -> Double
curve x = sqrt x / (1 + x * x)

trapezoid :: Double -> Double -> Double -> Double -> Double
trapezoid a fa b fb = (fa + fb) * (b - a) * 0.5

integrate :: Double -> Double -> Double -> Double -> Double -> Double -> Double
integrate a fa b fb whole tolerance
  | abs (left + right - whole) < tolerance = left + right
  | otherwise = integrate a fa m fm left tolerance + integrate m fm b fb right tolerance
  where
    m = (a + b) * 0.5
    fm = curve m
    left = trapezoid a fa m fm
    right = trapezoid m fm b fb

parIntegrate :: Int -> Double -> Double -> Double -> Double -> Double -> Double -> Double
parIntegrate 0 a fa b fb whole tolerance = integrate a fa b fb whole tolerance
parIntegrate forks a fa b fb whole tolerance
  | abs (left + right - whole) < tolerance = left + right
  | otherwise = both (+) (deeper a fa m fm left tolerance) (deeper m fm b fb right tolerance)
  where
    deeper = parIntegrate (forks - 1)
    m = (a + b) * 0.5
    fm = curve m
    left = trapezoid a fa m fm
    right = trapezoid m fm b fb

area :: Int -> Double -> Double
area forks scale =
  parIntegrate forks 0 fa 10 fb (trapezoid 0 fa 10 fb) (1 / (scale * scale * scale))
  where
    fa = curve 0
    fb = curve 10

main :: IO ()
main = do
  forks <- forkDepth
  withSize (\n -> truncate (area forks (fromIntegral n) * 1e12))
