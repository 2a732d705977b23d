//! Level by level. The vertices of a level claim their neighbours in parallel, GRAIN at a time.

use rayon::prelude::*;
use std::sync::atomic::{AtomicI64, Ordering::Relaxed};
use workload::{add_to_hash, argument, grain, noise};

const DEGREE: usize = 8;

fn main() {
    let n = argument(1) as usize;
    let edges: Vec<usize> = (0..n * DEGREE).into_par_iter().map(|i| noise(i) % n).collect();
    let distances: Vec<_> = (0..n).into_par_iter().map(|_| AtomicI64::new(-1)).collect();
    distances[0].store(0, Relaxed);
    let (mut frontier, mut level) = (vec![0], 0);
    while !frontier.is_empty() {
        level += 1;
        let claims = |&to: &usize| {
            distances[to].load(Relaxed) < 0
                && distances[to].compare_exchange(-1, level, Relaxed, Relaxed).is_ok()
        };
        let expand = |chunk: &[usize]| -> Vec<usize> {
            let neighbours = chunk.iter().flat_map(|from| &edges[from * DEGREE..][..DEGREE]);
            neighbours.copied().filter(claims).collect()
        };
        frontier = frontier.par_chunks(grain()).flat_map_iter(expand).collect();
    }
    println!("{}", distances.iter().map(|d| d.load(Relaxed)).fold(0, add_to_hash));
}
