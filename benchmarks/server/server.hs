-- The session is a record with a continuation for each message.
import Workload

data Session = Session {absorb :: Int -> Session, peek :: (Int, Session), close :: !Int}

server :: Int -> Session
server !hash = session
  where
    session = Session (\x -> server ((hash * 31 + x) `rem` 1000000007)) (hash, session) hash

client :: Session -> Int -> Int -> Int
client !session n !seen
  | n == 0 = close session
  | n `rem` 4 == 0, (reply, rest) <- peek session = client rest (n - 1) reply
  | otherwise = client (absorb session $! seen + n) (n - 1) seen

main :: IO ()
main = repeatRounds (\n seed -> client (server seed) n 0)
