use rayon::join;
use workload::argument;

type Tree = Option<Box<Node>>;

struct Node(Tree, Tree);

fn make(depth: i64) -> Tree {
    (depth > 0).then(|| {
        let (left, right) = join(|| make(depth - 1), || make(depth - 1));
        Box::new(Node(left, right))
    })
}

fn size(tree: Tree) -> i64 {
    tree.map_or(0, |node| {
        let Node(left, right) = *node;
        let (a, b) = join(|| size(left), || size(right));
        a + b + 1
    })
}

fn forest(count: i64, depth: i64) -> i64 {
    if count == 1 {
        return size(make(depth));
    }
    let (a, b) = join(|| forest(count / 2, depth), || forest(count - count / 2, depth));
    a + b
}

fn main() {
    let (deepest, count) = (argument(1), argument(2));
    let survivor = make(deepest);
    let depths = (4..=deepest).step_by(4);
    let nodes: i64 = depths.map(|depth| forest(count << (deepest - depth), depth)).sum();
    println!("{}", nodes + size(survivor));
}
