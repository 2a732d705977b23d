//! What the Rust workloads share.
//!
//! A recursive function takes `FORK` as a constant, so that below its cutoff it becomes plain
//! sequential code. The variable FORK_DEPTH says how many levels of the recursion fork. Without it,
//! all do.

mod mimalloc;
pub mod text;

use std::sync::OnceLock;

pub fn argument(position: usize) -> i64 {
    let text = std::env::args().nth(position).expect("missing argument");
    text.parse().expect("arguments are numbers")
}

/// Prints the result of the rounds that the command line asks for, each seeded by the one before.
pub fn repeat(round: fn(i64, i64) -> i64) {
    let n = argument(1);
    let answer = (0..argument(2)).fold(1, |seed, _| round(n, seed) % 2147483646 + 1);
    println!("{answer}");
}

pub fn next_random(x: i64) -> i64 {
    x * 48271 % 2147483647
}

pub fn noise(i: usize) -> usize {
    let x = i.wrapping_mul(0x9e3779b97f4a7c15);
    (x ^ x >> 32).wrapping_mul(0xd6e8feb86659fd93) >> 33
}

pub fn add_to_hash(hash: i64, x: i64) -> i64 {
    hash.wrapping_mul(31).wrapping_add(x)
}

#[inline(always)]
fn fork_depth() -> i64 {
    static DEPTH: OnceLock<i64> = OnceLock::new();
    let parse = |text: String| text.parse().expect("FORK_DEPTH is a number");
    *DEPTH.get_or_init(|| std::env::var("FORK_DEPTH").map_or(i64::MAX, parse))
}

/// Whether a call that is still forking, `depth` levels below the root, should go on sequentially.
#[inline(always)]
pub fn cut_off(fork: bool, depth: i64) -> bool {
    fork && depth >= fork_depth()
}

#[inline(always)]
pub fn join<A: Send, B: Send>(
    fork: bool,
    a: impl FnOnce() -> A + Send,
    b: impl FnOnce() -> B + Send,
) -> (A, B) {
    if fork {
        rayon::join(a, b)
    } else {
        (a(), b())
    }
}

/// How many items of a parallel loop one task takes at least, by the variable GRAIN.
pub fn grain() -> usize {
    std::env::var("GRAIN").map_or(1, |text| text.parse().expect("GRAIN is a number"))
}
