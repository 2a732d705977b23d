//! What the Rust workloads share.
//!
//! A recursive function takes `FORK` as a constant, so that below its cutoff it becomes plain
//! sequential code. Cutoffs apply only when the `cutoff` feature is on.

mod mimalloc;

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

pub fn add_to_hash(hash: i64, x: i64) -> i64 {
    hash.wrapping_mul(31).wrapping_add(x)
}

/// Whether a call that is still forking should go on sequentially.
#[inline(always)]
pub fn cut_off(fork: bool, small: bool) -> bool {
    cfg!(feature = "cutoff") && fork && small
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
