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
#include "call.pml"

// seax_main, or seax_start
init {
    atomic {
        read_setup();
        if
        :: calls_left -> run seax_call()
        :: else -> seax_scheduler_begin(0)
        fi;
        EACH_WORKER(i) {
            run seax_worker_run(i)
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
