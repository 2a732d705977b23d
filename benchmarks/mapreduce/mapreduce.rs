use workload::{cut_off, join, repeat};

type Tree<A> = Option<Box<Node<A>>>;

struct Node<A> {
    left: Tree<A>,
    item: A,
    right: Tree<A>,
}

fn range<const FORK: bool>(lo: i64, hi: i64, depth: i64) -> Tree<i64> {
    if cut_off(FORK, depth) {
        return range::<false>(lo, hi, depth);
    }
    if lo >= hi {
        return None;
    }
    let item = (lo + hi) / 2;
    let (left, right) = join(
        FORK,
        || range::<FORK>(lo, item, depth + 1),
        || range::<FORK>(item + 1, hi, depth + 1),
    );
    Some(Box::new(Node { left, item, right }))
}

fn map_reduce<const FORK: bool, A: Send, B: Copy + Send + Sync>(
    zero: B,
    f: &(impl Fn(B, A, B) -> B + Sync),
    tree: Tree<A>,
    depth: i64,
) -> B {
    if cut_off(FORK, depth) {
        return map_reduce::<false, A, B>(zero, f, tree, depth);
    }
    tree.map_or(zero, |node| {
        let Node { left, item, right } = *node;
        let (l, r) = join(
            FORK,
            || map_reduce::<FORK, A, B>(zero, f, left, depth + 1),
            || map_reduce::<FORK, A, B>(zero, f, right, depth + 1),
        );
        f(l, item, r)
    })
}

fn round(n: i64, seed: i64) -> i64 {
    let combine = |l, x, r| (l + seed * x + r) % 1000003;
    map_reduce::<true, i64, i64>(0, &combine, range::<true>(0, n, 0), 0)
}

fn main() {
    repeat(round);
}
