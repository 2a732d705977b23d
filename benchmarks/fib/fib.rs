use workload::{argument, cut_off, join};

fn fib<const FORK: bool>(n: i64, depth: i64) -> i64 {
    if cut_off(FORK, depth) {
        return fib::<false>(n, depth);
    }
    if n < 2 {
        return n;
    }
    let (a, b) = join(FORK, || fib::<FORK>(n - 1, depth + 1), || fib::<FORK>(n - 2, depth + 1));
    a + b
}

fn main() {
    println!("{}", fib::<true>(argument(1), 0));
}
