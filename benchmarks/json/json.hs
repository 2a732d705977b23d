-- The text comes from a builder. A string without escapes is a slice of it.
{-# LANGUAGE OverloadedStrings #-}

import Data.ByteString.Builder (Builder, byteString, intDec, toLazyByteString)
import Data.ByteString.Char8 (ByteString)
import qualified Data.ByteString.Char8 as B
import Data.ByteString.Lazy (toStrict)
import Data.Char (isDigit)
import Data.List (foldl', intersperse)
import System.Environment (getArgs)

data Json = Null | Bool !Bool | Number !Int | String !ByteString | Array ![Json] | Object ![Member]

data Member = Member {-# UNPACK #-} !ByteString !Json

record :: Int -> Int -> Builder
record seed number =
  byteString "{\"id\": " <> intDec number
    <> byteString ", \"name\": \"user " <> intDec x
    <> byteString "\", \"active\": " <> byteString (if x `rem` 3 == 0 then "true" else "false")
    <> byteString ", \"scores\": [" <> mconcat (intersperse (byteString ", ") scores)
    <> byteString "], \"address\": {\"street\": \"" <> intDec (x `rem` 500)
    <> byteString " \\\"Old\\\" Road\\n\", \"floor\": null}}"
  where
    !x = (number * 7919 + seed) `rem` 100003
    scores = [intDec (x * i `rem` 2001 - 1000) | i <- [1 .. x `rem` 8]]

document :: Int -> Int -> ByteString
document n seed = toStrict (toLazyByteString ("[" <> records <> "]"))
  where
    records = mconcat (intersperse (byteString ",\n ") (map (record seed) [0 .. n - 1]))

-- | What was read, and the text after it.
data Parsed a = Parsed !a {-# UNPACK #-} !ByteString

failure :: String -> ByteString -> a
failure expected text = error ("expected " ++ expected ++ " at " ++ show (B.take 20 text))

skipSpaces :: ByteString -> ByteString
skipSpaces = B.dropWhile (\c -> c == ' ' || c == '\n' || c == '\r' || c == '\t')

expect :: ByteString -> ByteString -> ByteString
expect word text = maybe (failure (B.unpack word) text) id (B.stripPrefix word text)

unescape :: Char -> Char
unescape 'n' = '\n'
unescape 'r' = '\r'
unescape 't' = '\t'
unescape c = c

parseCharacters :: ByteString -> ByteString -> Parsed ByteString
parseCharacters !done text = case B.uncons rest of
  Just ('"', after) -> Parsed (done <> plain) after
  Just (_, escaped)
    | Just (c, after) <- B.uncons escaped ->
        parseCharacters (B.concat [done, plain, B.singleton (unescape c)]) after
  _ -> failure "the end of the string" rest
  where
    !(!plain, !rest) = B.break (\c -> c == '"' || c == '\\') text

parseItems :: [Json] -> ByteString -> Parsed Json
parseItems items text = case B.uncons (skipSpaces rest) of
  Just (',', after) -> parseItems (item : items) after
  Just (']', after) -> Parsed (Array (reverse (item : items))) after
  _ -> failure ", or ]" rest
  where
    !(Parsed item rest) = parseValue text

parseMembers :: [Member] -> ByteString -> Parsed Json
parseMembers members text = case B.uncons (skipSpaces rest) of
  Just (',', after) -> parseMembers (member : members) after
  Just ('}', after) -> Parsed (Object (reverse (member : members))) after
  _ -> failure ", or }" rest
  where
    !(Parsed key afterKey) = parseCharacters B.empty (expect "\"" (skipSpaces text))
    !(Parsed value rest) = parseValue (expect ":" (skipSpaces afterKey))
    !member = Member key value

parseValue :: ByteString -> Parsed Json
parseValue spaced = case B.uncons text of
  Just ('n', _) -> Parsed Null (expect "null" text)
  Just ('t', _) -> Parsed (Bool True) (expect "true" text)
  Just ('f', _) -> Parsed (Bool False) (expect "false" text)
  Just ('"', rest) | Parsed s after <- parseCharacters B.empty rest -> Parsed (String s) after
  Just ('[', rest)
    | Just (']', after) <- B.uncons (skipSpaces rest) -> Parsed (Array []) after
    | otherwise -> parseItems [] rest
  Just ('{', rest)
    | Just ('}', after) <- B.uncons (skipSpaces rest) -> Parsed (Object []) after
    | otherwise -> parseMembers [] rest
  Just (c, _) | c == '-' || isDigit c, Just (n, after) <- B.readInt text -> Parsed (Number n) after
  _ -> failure "a value" text
  where
    !text = skipSpaces spaced

parse :: ByteString -> Json
parse text = if B.null (skipSpaces rest) then value else failure "the end" rest
  where
    !(Parsed value rest) = parseValue text

mix :: Int -> Int -> Int
mix total n = (total * 31 + n + 1000) `rem` 1000000007

summarize :: Int -> Json -> Int
summarize !total Null = mix total 0
summarize total (Bool b) = mix total (if b then 1 else 2)
summarize total (Number n) = mix total n
summarize total (String s) = mix total (B.length s)
summarize total (Array items) = foldl' summarize total items
summarize total (Object members) =
  foldl' (\sofar (Member key item) -> summarize (mix sofar (B.length key)) item) total members

main :: IO ()
main = do
  [n, rounds] <- map read <$> getArgs
  print (foldl' (\seed _ -> summarize seed (parse (document n seed))) 1 [1 .. rounds])
