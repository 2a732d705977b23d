open Workload

let[@inline] curve (x : float) : float = sqrt x /. (1.0 +. (x *. x))

let[@inline] trapezoid (a : float) (fa : float) (b : float) (fb : float) : float =
  (fa +. fb) *. (b -. a) *. 0.5

let rec integrate (a : float) (fa : float) (b : float) (fb : float) (whole : float)
    (tolerance : float) : float =
  let m = (a +. b) *. 0.5 in
  let fm = curve m in
  let left = trapezoid a fa m fm and right = trapezoid m fm b fb in
  if abs_float (left +. right -. whole) < tolerance then left +. right
  else integrate a fa m fm left tolerance +. integrate m fm b fb right tolerance

let () =
  let scale = float_of_int (argument 1) in
  let tolerance = 1.0 /. (scale *. scale *. scale) in
  let fa = curve 0.0 and fb = curve 10.0 in
  let area = integrate 0.0 fa 10.0 fb (trapezoid 0.0 fa 10.0 fb) tolerance in
  print_answer (int_of_float (area *. 1e12))
