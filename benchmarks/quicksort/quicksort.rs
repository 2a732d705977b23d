use rayon::prelude::*;
use workload::{add_to_hash, argument, cut_off, join};

fn partition(a: &mut [i64]) -> usize {
    let (mut i, mut j) = (0, a.len() - 1);
    let pivot = a[j / 2];
    loop {
        while a[i] < pivot {
            i += 1;
        }
        while a[j] > pivot {
            j -= 1;
        }
        if i >= j {
            return j + 1;
        }
        a.swap(i, j);
        (i, j) = (i + 1, j - 1);
    }
}

fn quicksort<const FORK: bool>(a: &mut [i64], depth: i64) {
    if cut_off(FORK, depth) {
        return quicksort::<false>(a, depth);
    }
    if a.len() >= 2 {
        let middle = partition(a);
        let (low, high) = a.split_at_mut(middle);
        join(FORK, || quicksort::<FORK>(low, depth + 1), || quicksort::<FORK>(high, depth + 1));
    }
}

fn scramble(i: usize) -> i64 {
    let x = (i as u64 + 1).wrapping_mul(0x9e3779b97f4a7c15);
    (((x ^ x >> 32).wrapping_mul(0xbf58476d1ce4e5b9) >> 1) % 1_000_000_000) as i64
}

fn main() {
    let mut a: Vec<i64> = (0..argument(1) as usize).into_par_iter().map(scramble).collect();
    quicksort::<true>(&mut a, 0);
    println!("{}", a.into_iter().fold(0, add_to_hash));
}
