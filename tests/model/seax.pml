// The runtime's protocol for cells, wake-ups and sleep. Inlines and variables have the names of the
// C functions and fields that they stand for.
//
// What a thread does while it holds the scheduler's lock is one atomic step, except the writing of
// a cell, which readers can watch. Memory is sequentially consistent. Time is a free choice, and so
// is the order within a queue.
#include "setup.pml"
#include "scheduler.pml"
#include "wait.pml"
#include "policy_stops.pml"
#include "policy_requests.pml"
#include "steal.pml"
#include "timer.pml"
#include "process.pml"
#include "worker.pml"

// seax_main
init {
    atomic {
        read_setup();
        cells[MAIN].writer = MAIN;
        tasks[MAIN].needed = true;
        needed = MAIN;
        seax_enqueue(0, MAIN);
        EACH_WORKER(i) {
            run work(i)
        }
        run seax_timer_run();
        run watch();
        clear_scratch()
    }
    if
    :: checks_fairness ->
        // A fair cycle through here is a program that never ends.
accept_unfinished:
        do
        :: !finished
        :: finished -> break
        od
    :: else ->
        // Every thread is blocked.
        timeout;
        assert(finished)
    fi
}
