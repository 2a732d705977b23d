//! The cutoff is a whole tree. One thread builds it, so its nodes can come from an arena.

use bumpalo::Bump;
use rayon::prelude::*;
use workload::argument;

type Tree<'a> = Option<&'a Node<'a>>;

struct Node<'a>(Tree<'a>, Tree<'a>);

fn make(arena: &Bump, depth: i64) -> Tree<'_> {
    (depth > 0).then(|| &*arena.alloc(Node(make(arena, depth - 1), make(arena, depth - 1))))
}

/// Reading the right subtree first follows the order of the nodes in the arena.
fn size(tree: Tree) -> i64 {
    tree.map_or(0, |node| size(node.1) + size(node.0) + 1)
}

fn forest(count: i64, depth: i64) -> i64 {
    let measure = |arena: &mut Bump, _| {
        arena.reset();
        size(make(arena, depth))
    };
    (0..count).into_par_iter().map_init(Bump::new, measure).sum()
}

fn main() {
    let (deepest, count) = (argument(1), argument(2));
    let arena = Bump::new();
    let survivor = make(&arena, deepest);
    let depths = (4..=deepest).step_by(4);
    let nodes: i64 = depths.map(|depth| forest(count << (deepest - depth), depth)).sum();
    println!("{}", nodes + size(survivor));
}
