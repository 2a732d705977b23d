use workload::{argument, cut_off, join};

const CUTOFF: i64 = 25;

fn fib<const FORK: bool>(n: i64) -> i64 {
    if cut_off(FORK, n < CUTOFF) {
        return fib::<false>(n);
    }
    if n < 2 {
        return n;
    }
    let (a, b) = join(FORK, || fib::<FORK>(n - 1), || fib::<FORK>(n - 2));
    a + b
}

fn main() {
    println!("{}", fib::<true>(argument(1)));
}
