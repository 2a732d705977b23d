// What is checked: a program, a number of workers, and perhaps a planted fault. The environment
// chooses them, so that one verifier serves for all.
#define NONE 255
#define MAX_WORKERS 3
#define PROCESSES 4 // each has a cell of the same number, if it becomes a task
#define MAIN 0
#define MAX_STEPS 6

mtype = { FORK, DELAY, READ, READ_LINEAR, FILL_CHUNK, READ_INPUT, MAY_FAIL, SPIN };
mtype = {
    READERS_NOT_WOKEN, NO_SECOND_LOOK, STATE_STORED_FIRST, NEVER_HOLDING, PRODUCER_NOT_RELEASED,
    TAKEN_TWICE, INPUT_NOT_OFFERED, TIMER_NOT_WOKEN, PAUSE_NOT_AWAITED, REQUESTS_DROPPED,
    NEED_IGNORED, CALL_NOT_OFFERED, HALT_NOT_AWAITED, SLEEPERS_NOT_DISMISSED
};

// These never change, and so are kept out of the state.
hidden byte fault, worker_count, checks_fairness;
hidden byte action[PROCESSES * MAX_STEPS], operand[PROCESSES * MAX_STEPS];
hidden byte length[PROCESSES], parent[PROCESSES];

byte collections_left, calls_left;

byte i, j, link, chosen, rest;

// Ends each step, so that states do not differ in these alone.
inline clear_scratch() {
    i = 0; j = 0; link = 0; chosen = 0; rest = 0
}

#define EACH_WORKER(w) for (w : 0 .. worker_count - 1)
#define EACH_TASK(tid) for (tid : 0 .. PROCESSES - 1)

inline add(process, what, other) {
    action[process * MAX_STEPS + length[process]] = what;
    operand[process * MAX_STEPS + length[process]] = other;
    length[process]++;
    parent[other] = (what == FORK -> process : parent[other])
}

// Two readers of a future that may fail.
inline shared_future() {
    add(MAIN, FORK, 1); add(MAIN, FORK, 2); add(MAIN, READ, 1); add(MAIN, READ_LINEAR, 2);
    add(1, MAY_FAIL, 0);
    add(2, READ, 1)
}

// A linear stream of three chunks.
inline stream() {
    add(MAIN, FORK, 1);
    add(MAIN, READ_LINEAR, 1); add(MAIN, READ_LINEAR, 2); add(MAIN, READ_LINEAR, 3);
    add(1, FORK, 2);
    add(2, FILL_CHUNK, 0); add(2, FORK, 3);
    add(3, FILL_CHUNK, 0)
}

// A future that waits for input twice.
inline input() {
    add(MAIN, FORK, 1); add(MAIN, READ_LINEAR, 1);
    add(1, READ_INPUT, 0); add(1, READ_INPUT, 0)
}

// An endless future, and then a by-name cut that is read.
inline endless() {
    add(MAIN, FORK, 1); add(MAIN, DELAY, 2); add(MAIN, READ_LINEAR, 2);
    add(1, SPIN, 0);
    checks_fairness = true
}

// Two calls of a library, each of which may fail, and leaves a future that waits or runs for ever.
inline library() {
    add(MAIN, FORK, 1); add(MAIN, MAY_FAIL, 0);
    add(1, READ_INPUT, 0); add(1, SPIN, 0);
    calls_left = 2
}

#define WHEN(variable, name, step) \
    c_code { now.chosen = !strcmp(getenv(#variable), #name); }; if :: chosen -> step :: else fi
#define PROGRAM_MAY_BE(name) WHEN(PROGRAM, name, name())
#define FAULT_MAY_BE(name) WHEN(FAULT, name, fault = name)

inline read_setup() {
    c_code { worker_count = atoi(getenv("WORKERS")); };
    c_code { now.collections_left = atoi(getenv("COLLECTIONS")); };
    PROGRAM_MAY_BE(shared_future);
    PROGRAM_MAY_BE(stream);
    PROGRAM_MAY_BE(input);
    PROGRAM_MAY_BE(endless);
    PROGRAM_MAY_BE(library);
    FAULT_MAY_BE(READERS_NOT_WOKEN);
    FAULT_MAY_BE(NO_SECOND_LOOK);
    FAULT_MAY_BE(STATE_STORED_FIRST);
    FAULT_MAY_BE(NEVER_HOLDING);
    FAULT_MAY_BE(PRODUCER_NOT_RELEASED);
    FAULT_MAY_BE(TAKEN_TWICE);
    FAULT_MAY_BE(INPUT_NOT_OFFERED);
    FAULT_MAY_BE(TIMER_NOT_WOKEN);
    FAULT_MAY_BE(PAUSE_NOT_AWAITED);
    FAULT_MAY_BE(REQUESTS_DROPPED);
    FAULT_MAY_BE(NEED_IGNORED);
    FAULT_MAY_BE(CALL_NOT_OFFERED);
    FAULT_MAY_BE(HALT_NOT_AWAITED);
    FAULT_MAY_BE(SLEEPERS_NOT_DISMISSED);
    assert(length[MAIN] > 0)
}
