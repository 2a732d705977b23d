//! The sort relinks owned cells in place.

use workload::{cut_off, join, next_random, repeat};

type List = Option<Box<Cell>>;

struct Cell {
    item: i64,
    next: List,
}

fn randoms(n: i64, mut item: i64) -> List {
    let mut list = None;
    let mut hole = &mut list;
    for _ in 0..n {
        hole = &mut hole.insert(Box::new(Cell { item, next: None })).next;
        item = next_random(item);
    }
    list
}

fn deal(mut list: List) -> (List, List) {
    let (mut next, mut other) = (None, None);
    while let Some(mut cell) = list {
        list = std::mem::replace(&mut cell.next, next);
        (next, other) = (other, Some(cell));
    }
    (next, other)
}

fn merge(mut xs: List, mut ys: List) -> List {
    let mut merged = None;
    let mut hole = &mut merged;
    loop {
        let least = match (xs, ys) {
            (Some(mut x), Some(y)) if x.item <= y.item => {
                (xs, ys) = (x.next.take(), Some(y));
                x
            }
            (Some(x), Some(mut y)) => {
                (xs, ys) = (Some(x), y.next.take());
                y
            }
            (rest, None) | (None, rest) => {
                *hole = rest;
                return merged;
            }
        };
        hole = &mut hole.insert(least).next;
    }
}

fn sort<const FORK: bool>(list: List, length: i64, depth: i64) -> List {
    if cut_off(FORK, depth) {
        return sort::<false>(list, length, depth);
    }
    if length < 2 {
        return list;
    }
    let (a, b) = deal(list);
    let half = length / 2;
    let (xs, ys) = join(
        FORK,
        || sort::<FORK>(a, half, depth + 1),
        || sort::<FORK>(b, length - half, depth + 1),
    );
    merge(xs, ys)
}

fn round(n: i64, seed: i64) -> i64 {
    let mut list = sort::<true>(randoms(n, seed), n, 0);
    let mut hash = 0;
    while let Some(cell) = list {
        hash = (hash * 31 + cell.item) % 1000000007;
        list = cell.next;
    }
    hash
}

fn main() {
    repeat(round);
}
