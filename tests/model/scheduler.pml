// The shared state: runtime/schedule/scheduler.c, runtime/schedule/task.h and include/seax/cell.h.
#define INPUT PROCESSES // watcher.cell

// Queues below these are the workers' own.
#define PREEMPTED MAX_WORKERS
#define DEFERRED (MAX_WORKERS + 1)

#define ASKED 1
#define TICKED 2
#define PAUSED 4

mtype = { EMPTY, WRITTEN, HOLDING, FAILED };
mtype = { UNUSED, RUNNING, QUEUED, PARKED, HELD, ASLEEP };

typedef Cell {
    mtype state = EMPTY;
    byte writer = NONE, successor = NONE, deferred = NONE;
    bool exists, has_value, freed
};

// A task's forks are the ancestors of the process `top`, up to the one that writes `destination`.
typedef Task {
    mtype state = UNUSED;
    byte top, destination;
    byte awaited = NONE, behind = NONE, queue = NONE, home = NONE;
    bool needed, streaming
};

typedef Worker {
    byte task = NONE, requests;
    bool running, limit_raised;
    bool executing; // in seax_task_run, or on its way from there to the lock
    bool waiting;   // on a condition, and not signalled since
    bool paused, sleeper;
    bool owes_tick // only for checking
};

Cell cells[PROCESSES + 1];
Task tasks[PROCESSES];
Worker workers[MAX_WORKERS];
byte position[PROCESSES]; // of each process, among its steps
byte needed = NONE, running, queued;
bool locked, finished;
bool stopping, closing;
bool worker_stopped; // has been signalled
bool begun;          // and its tasks have not been dropped
byte threads_ended;

#define LOCK_IS_FREE (!locked && !finished)
#define HAS_FORKS(tid) (tasks[tid].top != tasks[tid].destination)

// Goes with every access to a cell.
inline touch(c) {
    assert(!cells[c].freed)
}

// Sets `chosen` to any task of the queue, or to NONE.
inline choose_from(q) {
    if
    :: tasks[0].queue == q -> chosen = 0
    :: tasks[1].queue == q -> chosen = 1
    :: tasks[2].queue == q -> chosen = 2
    :: tasks[3].queue == q -> chosen = 3
    :: else -> chosen = NONE
    fi
}

inline seax_enqueue(q, tid) {
    assert(tasks[tid].queue == NONE);
    tasks[tid].state = QUEUED;
    tasks[tid].queue = q;
    queued++
}

inline seax_dequeue(tid) {
    assert(tasks[tid].state == QUEUED);
    if
    :: tasks[tid].behind != NONE ->
        touch(tasks[tid].behind);
        cells[tasks[tid].behind].deferred = NONE;
        tasks[tid].behind = NONE
    :: else
    fi;
    tasks[tid].state = RUNNING;
    tasks[tid].queue = NONE;
    queued--
}

inline requeue(q, tid) {
    seax_dequeue(tid);
    seax_enqueue(q, tid)
}

// With seax_task_split. `forked` is the process that the fork started; the new cell is its cell,
// and the new task, `rest`, has its number.
inline seax_promote(tid, forked) {
    rest = forked;
    assert(tasks[rest].state == UNUSED);
    tasks[rest].state = RUNNING;
    tasks[rest].top = parent[rest];
    tasks[rest].destination = tasks[tid].destination;
    touch(tasks[rest].destination);
    cells[tasks[rest].destination].writer = rest;
    tasks[tid].destination = rest;
    cells[rest].exists = true;
    cells[rest].writer = tid;
    tasks[rest].needed = tasks[tid].needed;
    tasks[tid].needed = false;
    needed = (tasks[rest].needed -> rest : needed)
}

inline seax_request(w, request) {
    workers[w].requests = workers[w].requests | request;
    workers[w].limit_raised = true;
    workers[w].owes_tick = workers[w].owes_tick || request == TICKED
}

inline seax_request_of_all(request) {
    EACH_WORKER(i) {
        if
        :: workers[i].running -> seax_request(i, request)
        :: else
        fi
    }
}

inline seax_scheduler_begin(q) {
    cells[MAIN].writer = MAIN;
    tasks[MAIN].needed = true;
    needed = MAIN;
    seax_enqueue(q, MAIN);
    begun = true
}

// seax_scheduler_halt in a library, and seax_finish in an executable.
inline on_result() {
    if
    :: calls_left -> stopping = true; seax_request_of_all(PAUSED)
    :: else -> finished = true
    fi
}
