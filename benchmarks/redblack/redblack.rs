//! Okasaki's balancing, done in place on owned nodes. Sequential, as the work does not divide.

use workload::{next_random, repeat};

type Tree = Option<Box<Node>>;

struct Node {
    red: bool,
    left: Tree,
    key: i64,
    right: Tree,
}

fn is_red(tree: &Tree) -> bool {
    matches!(tree, Some(node) if node.red)
}

fn rotate_left(node: &mut Box<Node>) {
    let mut other = node.right.take().expect("a right child");
    node.right = other.left.take();
    std::mem::swap(node, &mut other);
    node.left = Some(other);
}

fn rotate_right(node: &mut Box<Node>) {
    let mut other = node.left.take().expect("a left child");
    node.left = other.right.take();
    std::mem::swap(node, &mut other);
    node.right = Some(other);
}

fn blacken(tree: &mut Tree) {
    if let Some(node) = tree {
        node.red = false;
    }
}

fn balance_left(node: &mut Box<Node>) {
    match &mut node.left {
        Some(child) if child.red && is_red(&child.left) => {}
        Some(child) if child.red && is_red(&child.right) => rotate_left(child),
        _ => return,
    }
    rotate_right(node);
    blacken(&mut node.left);
}

fn balance_right(node: &mut Box<Node>) {
    match &mut node.right {
        Some(child) if child.red && is_red(&child.left) => rotate_right(child),
        Some(child) if child.red && is_red(&child.right) => {}
        _ => return,
    }
    rotate_left(node);
    blacken(&mut node.right);
}

fn insert(tree: &mut Tree, key: i64) {
    match tree {
        None => *tree = Some(Box::new(Node { red: true, left: None, key, right: None })),
        Some(node) if key < node.key => {
            insert(&mut node.left, key);
            if !node.red {
                balance_left(node);
            }
        }
        Some(node) if key > node.key => {
            insert(&mut node.right, key);
            if !node.red {
                balance_right(node);
            }
        }
        Some(_) => {}
    }
}

fn weigh(tree: Tree, depth: i64) -> i64 {
    tree.map_or(0, |node| {
        weigh(node.left, depth + 1) + node.key * depth + weigh(node.right, depth + 1)
    })
}

fn round(n: i64, seed: i64) -> i64 {
    let mut tree = None;
    let mut key = seed;
    for _ in 0..n {
        insert(&mut tree, key);
        blacken(&mut tree);
        key = next_random(key);
    }
    weigh(tree, 1)
}

fn main() {
    repeat(round);
}
