//! A matrix is one vector, and its rows are filled in parallel.

use rayon::prelude::*;
use workload::{add_to_hash, argument};

fn matrix(n: usize, entry: impl Fn(usize, usize) -> f64 + Sync) -> Vec<f64> {
    let mut entries = vec![0.0; n * n];
    entries.par_chunks_mut(n).enumerate().for_each(|(i, row)| {
        for (j, x) in row.iter_mut().enumerate() {
            *x = entry(i, j);
        }
    });
    entries
}

fn dot(xs: &[f64], ys: &[f64]) -> f64 {
    xs.iter().zip(ys).map(|(x, y)| x * y).sum()
}

fn multiply(a: &[f64], b: &[f64], n: usize) -> Vec<f64> {
    let columns = matrix(n, |i, j| b[j * n + i]);
    matrix(n, |i, j| dot(&a[i * n..][..n], &columns[j * n..][..n]))
}

fn main() {
    let n = argument(1) as usize;
    let a = matrix(n, |i, j| ((i * 7 + j * 3) % 11) as f64);
    let b = matrix(n, |i, j| ((i * 5 + j) % 13) as f64);
    println!("{}", multiply(&a, &b, n).into_iter().map(|x| x as i64).fold(0, add_to_hash));
}
