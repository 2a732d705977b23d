// The server is an object with a function for each message, updated in place. The C compiler is
// free to see through the calls: each hash needs the one before, so the work stays.
#include "../common/c/workload.h"

typedef struct Session {
    const struct Protocol *protocol;
    int64_t hash;
} Session;

typedef struct Protocol {
    void (*absorb)(Session *session, int64_t x);
    int64_t (*peek)(const Session *session);
    int64_t (*close)(const Session *session);
} Protocol;

static void absorb(Session *session, int64_t x) {
    session->hash = (session->hash * 31 + x) % 1000000007;
}

static int64_t current_hash(const Session *session) {
    return session->hash;
}

static const Protocol server = {.absorb = absorb, .peek = current_hash, .close = current_hash};

static int64_t client(Session *session, int64_t n) {
    for (int64_t seen = 0; n > 0; n--) {
        if (n % 4 == 0)
            seen = session->protocol->peek(session);
        else
            session->protocol->absorb(session, seen + n);
    }
    return session->protocol->close(session);
}

static int64_t run_round(int64_t n, int64_t seed) {
    return client(&(Session){&server, seed}, n);
}

int main(int argc, char **argv) {
    print_answer(repeat(run_round, argument(argc, argv, 1), argument(argc, argv, 2)));
}
