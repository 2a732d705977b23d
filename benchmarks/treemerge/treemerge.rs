//! Splits and merges relink owned nodes in place. With `join`, a merge ends before the next starts.

use workload::{cut_off, join, repeat};

type Tree = Option<Box<Node>>;

struct Node {
    left: Tree,
    key: i64,
    right: Tree,
}

fn build<const FORK: bool>(lo: i64, hi: i64, seed: i64, depth: i64) -> Tree {
    if cut_off(FORK, depth - 1) {
        return build::<false>(lo, hi, seed, depth);
    }
    if lo >= hi {
        return None;
    }
    let mid = (lo + hi) / 2;
    let key = 16 * mid + (mid * mid + seed) % 1000003 * seed % 1000003 % 16;
    let (left, right) = join(
        FORK,
        || build::<FORK>(lo, mid, seed, depth + 1),
        || build::<FORK>(mid + 1, hi, seed, depth + 1),
    );
    Some(Box::new(Node { left, key, right }))
}

fn split(mut tree: Tree, pivot: i64) -> (Tree, Tree) {
    let (mut below, mut above) = (None, None);
    let (mut below_hole, mut above_hole) = (&mut below, &mut above);
    while let Some(mut node) = tree {
        if node.key < pivot {
            tree = node.right.take();
            below_hole = &mut below_hole.insert(node).right;
        } else {
            tree = node.left.take();
            above_hole = &mut above_hole.insert(node).left;
        }
    }
    (below, above)
}

fn merge<const FORK: bool>(a: Tree, b: Tree, depth: i64) -> Tree {
    if cut_off(FORK, depth - 1) {
        return merge::<false>(a, b, depth);
    }
    match (a, b) {
        (tree, None) | (None, tree) => tree,
        (Some(mut node), other) => {
            let (below, above) = split(other, node.key);
            let (left, right) = (node.left.take(), node.right.take());
            (node.left, node.right) = join(
                FORK,
                || merge::<FORK>(left, below, depth + 1),
                || merge::<FORK>(right, above, depth + 1),
            );
            Some(node)
        }
    }
}

fn weigh<const FORK: bool>(tree: Tree, depth: i64) -> i64 {
    if cut_off(FORK, depth - 1) {
        return weigh::<false>(tree, depth);
    }
    tree.map_or(0, |node| {
        let Node { left, key, right } = *node;
        let (a, b) =
            join(FORK, || weigh::<FORK>(left, depth + 1), || weigh::<FORK>(right, depth + 1));
        a + key * depth + b
    })
}

fn merged_pair(n: i64, seed: i64) -> Tree {
    let (a, b) = rayon::join(|| build::<true>(0, n, seed, 1), || build::<true>(0, n, seed + 1, 1));
    merge::<true>(a, b, 1)
}

fn round(n: i64, seed: i64) -> i64 {
    let (a, b) = rayon::join(|| merged_pair(n, seed), || merged_pair(n, seed + 2));
    weigh::<true>(merge::<true>(a, b, 1), 1)
}

fn main() {
    repeat(round);
}
