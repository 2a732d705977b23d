//! Segments are sieved in parallel, and then searched in parallel.

use rayon::prelude::*;
use workload::{add_to_hash, argument};

const SEGMENT: usize = 1 << 18;

fn primes_below(n: usize) -> Vec<usize> {
    let small = if n > 4 { primes_below((n as f64).sqrt() as usize + 1) } else { vec![] };
    let mut is_composite = vec![false; n];
    is_composite.par_chunks_mut(SEGMENT).enumerate().for_each(|(index, segment)| {
        let start = index * SEGMENT;
        for p in &small {
            let mut i = (start.div_ceil(*p) * p).max(p * p) - start;
            while i < segment.len() {
                segment[i] = true;
                i += p;
            }
        }
    });
    (2..n).into_par_iter().filter(|&i| !is_composite[i]).collect()
}

fn main() {
    let primes = primes_below(argument(1) as usize);
    println!("{}", primes.into_iter().map(|p| p as i64).fold(0, add_to_hash));
}
