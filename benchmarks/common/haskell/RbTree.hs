-- | The tree of rbtree and rbtree-versions. The colour is the constructor, which saves a word.
module RbTree (Tree (Leaf), countTrue, insert, rootKey) where

data Tree = Leaf | Red !Tree !Int !Bool !Tree | Black !Tree !Int !Bool !Tree

balanceLeft :: Tree -> Int -> Bool -> Tree -> Tree
balanceLeft (Red (Red a kx vx b) ky vy c) k v r = Red (Black a kx vx b) ky vy (Black c k v r)
balanceLeft (Red a kx vx (Red b ky vy c)) k v r = Red (Black a kx vx b) ky vy (Black c k v r)
balanceLeft l k v r = Black l k v r

balanceRight :: Tree -> Int -> Bool -> Tree -> Tree
balanceRight l k v (Red (Red b kx vx c) ky vy d) = Red (Black l k v b) kx vx (Black c ky vy d)
balanceRight l k v (Red b kx vx (Red c ky vy d)) = Red (Black l k v b) kx vx (Black c ky vy d)
balanceRight l k v r = Black l k v r

isRed :: Tree -> Bool
isRed Red {} = True
isRed _ = False

add :: Tree -> Int -> Bool -> Tree
add Leaf !key !value = Red Leaf key value Leaf
add (Red l k v r) key value
  | key < k = Red (add l key value) k v r
  | key > k = Red l k v (add r key value)
  | otherwise = Red l key value r
add (Black l k v r) key value
  | key < k =
      if isRed l then balanceLeft (add l key value) k v r else Black (add l key value) k v r
  | key > k =
      if isRed r then balanceRight l k v (add r key value) else Black l k v (add r key value)
  | otherwise = Black l key value r

insert :: Tree -> Int -> Bool -> Tree
insert tree key value = case add tree key value of
  Red l k v r -> Black l k v r
  black -> black

countTrue :: Tree -> Int
countTrue Leaf = 0
countTrue (Red l _ v r) = countTrue l + fromEnum v + countTrue r
countTrue (Black l _ v r) = countTrue l + fromEnum v + countTrue r

rootKey :: Tree -> Int
rootKey Leaf = 0
rootKey (Red _ k _ _) = k
rootKey (Black _ k _ _) = k
