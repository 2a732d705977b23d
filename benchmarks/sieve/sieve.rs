//! The stream is a queue in an array, and each filter runs to the end before the next starts.
//! A chain of boxed iterators would stay closer to the Seax, but pays a call for each division.

use std::collections::VecDeque;
use workload::argument;

fn main() {
    let mut candidates: VecDeque<i64> = (2..argument(1)).collect();
    let mut total = 0;
    while let Some(prime) = candidates.pop_front() {
        total += prime;
        candidates.retain(|x| x % prime != 0);
    }
    println!("{total}");
}
