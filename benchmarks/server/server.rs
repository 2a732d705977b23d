//! The session is a value that each message consumes, which the compiler turns into a plain loop.

use workload::repeat;

trait Session: Sized {
    fn absorb(self, x: i64) -> Self;
    fn peek(self) -> (i64, Self);
    fn close(self) -> i64;
}

struct Server {
    hash: i64,
}

impl Session for Server {
    fn absorb(self, x: i64) -> Self {
        Server { hash: (self.hash * 31 + x) % 1000000007 }
    }

    fn peek(self) -> (i64, Self) {
        (self.hash, self)
    }

    fn close(self) -> i64 {
        self.hash
    }
}

fn client(mut session: impl Session, messages: i64) -> i64 {
    let mut seen = 0;
    for n in (1..=messages).rev() {
        if n % 4 == 0 {
            (seen, session) = session.peek();
        } else {
            session = session.absorb(seen + n);
        }
    }
    session.close()
}

fn main() {
    repeat(|n, seed| client(Server { hash: seed }, n));
}
