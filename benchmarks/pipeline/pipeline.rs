//! The stages are iterator adaptors, which the compiler fuses into one loop with no cells.

use std::mem::replace;
use workload::repeat;

fn round(n: i64, seed: i64) -> i64 {
    (0..n)
        .map(|x| (x * seed + 7) % 1000003)
        .filter(|x| x % 64 != 0)
        .scan(0, |sum, x| {
            *sum = (*sum + x) % 1000003;
            Some(*sum)
        })
        .scan(0, |previous, x| Some((replace(previous, x) + x) / 2))
        .sum()
}

fn main() {
    repeat(round);
}
