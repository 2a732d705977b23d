//! Each task of at least GRAIN numbers counts into bins of its own.

use rayon::prelude::*;
use workload::{add_to_hash, argument, grain, noise};

const BINS: usize = 65536;

fn histogram(numbers: &[usize], shift: i64) -> Vec<i64> {
    let count = |chunk: &[usize]| {
        let mut counts = vec![0; BINS];
        chunk.iter().for_each(|x| counts[x >> shift & (BINS - 1)] += 1);
        counts
    };
    let add = |mut counts: Vec<i64>, more: Vec<i64>| {
        counts.iter_mut().zip(more).for_each(|(n, m)| *n += m);
        counts
    };
    numbers.par_chunks(grain().max(BINS)).map(count).reduce_with(add).expect("there are numbers")
}

fn main() {
    let numbers: Vec<usize> = (0..argument(1) as usize).into_par_iter().map(noise).collect();
    let counts = (0..argument(2)).flat_map(|round| histogram(&numbers, round % 16));
    println!("{}", counts.fold(0, add_to_hash));
}
