// A C program that calls a library and then stops the runtime: runtime/embed/call.c and host.c.
// Callers take turns, so one stands for all.

// The model has no heap to empty, so it clears the tasks and cells themselves.
inline seax_scheduler_drop_tasks() {
    EACH_WORKER(i) {
        assert(!workers[i].executing && workers[i].task == NONE);
        workers[i].requests = 0;
        workers[i].owes_tick = false
    }
    EACH_TASK(i) {
        position[i] = 0;
        tasks[i].state = UNUSED; tasks[i].top = 0; tasks[i].destination = 0;
        tasks[i].awaited = NONE; tasks[i].behind = NONE; tasks[i].queue = NONE; tasks[i].home = NONE;
        tasks[i].needed = false; tasks[i].streaming = false;
        cells[i].state = EMPTY;
        cells[i].writer = NONE; cells[i].successor = NONE; cells[i].deferred = NONE;
        cells[i].exists = false; cells[i].has_value = false; cells[i].freed = false
    }
    queued = 0;
    needed = NONE;
    stopping = false;
    begun = false
}

// With seax_dismiss_idle_workers.
inline dismiss_workers() {
    closing = true;
    seeker = NONE;
    EACH_WORKER(i) {
        workers[i].sleeper = false;
        workers[i].waiting = workers[i].waiting && fault == SLEEPERS_NOT_DISMISSED
    }
    seax_timer_note_workers()
}

proctype seax_call() {
    do
    :: atomic {
        calls_left && !begun && LOCK_IS_FREE;
        seax_scheduler_begin(PREEMPTED);
        if
        :: fault != CALL_NOT_OFFERED -> seax_offer_work()
        :: else
        fi;
        clear_scratch()
    }
    :: atomic {
        worker_stopped && LOCK_IS_FREE;
        worker_stopped = false;
        if
        :: !running || fault == HALT_NOT_AWAITED -> seax_scheduler_drop_tasks(); calls_left--
        :: else
        fi;
        clear_scratch()
    }
    :: atomic {
        !calls_left && !closing && LOCK_IS_FREE;
        dismiss_workers();
        clear_scratch()
    }
    :: atomic {
        threads_ended == worker_count + 1; // they are joined
        finished = true;
        break
    }
    od
}
