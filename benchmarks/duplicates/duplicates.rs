//! Sorts in parallel, and then drops each number that equals the one before.

use rayon::prelude::*;
use workload::{argument, noise};

fn main() {
    let n = argument(1) as usize;
    let mut numbers: Vec<_> = (0..n).into_par_iter().map(|i| noise(noise(i) % n)).collect();
    numbers.par_sort_unstable();
    numbers.dedup();
    println!("{}", numbers.len() + numbers.par_iter().sum::<usize>());
}
