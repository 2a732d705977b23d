(* The session is a record with a continuation for each message. *)
type session = { absorb : int -> session; peek : unit -> int * session; close : unit -> int }

let rec server (hash : int) : session =
  {
    absorb = (fun x -> server (((hash * 31) + x) mod 1000000007));
    peek = (fun () -> (hash, server hash));
    close = (fun () -> hash);
  }

let rec client (session : session) (n : int) (seen : int) : int =
  if n = 0 then session.close ()
  else if n mod 4 = 0 then
    let reply, rest = session.peek () in
    client rest (n - 1) reply
  else client (session.absorb (seen + n)) (n - 1) seen

let () = Workload.repeat (fun n seed -> client (server seed) n 0)
