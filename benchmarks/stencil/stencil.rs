//! The rows of the next grid are filled in parallel, at least GRAIN at a time.

use rayon::prelude::*;
use workload::{add_to_hash, argument, grain, noise};

fn relax(old: &[f64], next: &mut [f64], n: usize, grain: usize) {
    let inner = next[n..n * (n - 1)].par_chunks_mut(n).enumerate().with_min_len(grain);
    inner.for_each(|(y, row)| {
        let [above, level, below] = [y, y + 1, y + 2].map(|y| &old[y * n..][..n]);
        let row = &mut row[..n];
        for x in 1..n - 1 {
            row[x] = 0.25 * (above[x] + below[x] + level[x - 1] + level[x + 1]);
        }
    });
}

fn main() {
    let n = argument(1) as usize;
    let mut grid: Vec<f64> = (0..n * n).map(|i| (noise(i) % 100) as f64).collect();
    let mut spare = grid.clone();
    let grain = grain();
    // Inside the pool, a step does not have to wake it.
    rayon::scope(|_| {
        for _ in 0..argument(2) {
            relax(&grid, &mut spare, n, grain);
            std::mem::swap(&mut grid, &mut spare);
        }
    });
    println!("{}", grid.iter().map(|x| (x * 1e6) as i64).fold(0, add_to_hash));
}
