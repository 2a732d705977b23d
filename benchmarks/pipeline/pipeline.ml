(* The streams are on-demand sequences. *)

let rec range (lo : int) (hi : int) () : int Seq.node =
  if lo >= hi then Nil else Cons (lo, range (lo + 1) hi)

let rec accumulate (sum : int) (items : int Seq.t) () : int Seq.node =
  match items () with
  | Nil -> Nil
  | Cons (x, rest) ->
      let sum = (sum + x) mod 1000003 in
      Cons (sum, fun () -> accumulate sum rest ())

let rec smooth (previous : int) (items : int Seq.t) () : int Seq.node =
  match items () with
  | Nil -> Nil
  | Cons (x, rest) -> Cons ((previous + x) / 2, fun () -> smooth x rest ())

let round (n : int) (seed : int) : int =
  range 0 n
  |> Seq.map (fun x -> ((x * seed) + 7) mod 1000003)
  |> Seq.filter (fun x -> x mod 64 <> 0)
  |> accumulate 0 |> smooth 0 |> Seq.fold_left ( + ) 0

let () = Workload.repeat round
