//! List cells are borrowed from the stack, which `join` allows.

use workload::{argument, cut_off, join};

struct Queen<'a> {
    column: i64,
    next: Option<&'a Queen<'a>>,
}

fn safe(column: i64, mut placed: Option<&Queen>) -> bool {
    let mut distance = 1;
    while let Some(queen) = placed {
        let other = queen.column;
        if other == column || other == column + distance || other == column - distance {
            return false;
        }
        placed = queen.next;
        distance += 1;
    }
    true
}

fn solutions<const FORK: bool>(n: i64, row: i64, from: i64, placed: Option<&Queen>) -> i64 {
    if cut_off(FORK, row) {
        return solutions::<false>(n, row, from, placed);
    }
    if row == n {
        return 1;
    }
    (from..n).find(|&column| safe(column, placed)).map_or(0, |column| {
        let queen = Queen { column, next: placed };
        let (here, beyond) = join(
            FORK,
            || solutions::<FORK>(n, row + 1, 0, Some(&queen)),
            || solutions::<FORK>(n, row, column + 1, placed),
        );
        here + beyond
    })
}

fn main() {
    println!("{}", solutions::<true>(argument(1), 0, 0, None));
}
