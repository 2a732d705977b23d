// The loop of a worker, cut at every point where it lets go of the lock: runtime/schedule/worker.c.

// A timed wait ends by itself, and would hide a lost wake-up from the search for deadlocks.
inline check_wake_ups() {
    assert(!running || timer != UNTIL_SIGNAL);
    assert(!ALL_HAVE_PAUSED || timer == AWAKE);
    if
    :: begun && !stopping ->
        assert(!queued || running || (seeker != NONE && !workers[seeker].waiting));
        assert(needed != NONE || input_wanted);
        assert(needed == NONE || tasks[needed].state == RUNNING || tasks[needed].state == QUEUED)
    :: else
    fi
}

// run_until_stop, from the pause to the unlock.
inline start_task() {
    EACH_WORKER(i) {
        assert(i == me || workers[i].task != TASK)
    }
    workers[me].requests = (fault == REQUESTS_DROPPED -> 0 : workers[me].requests);
    workers[me].limit_raised = workers[me].requests != 0;
    assert(!workers[me].owes_tick || workers[me].limit_raised);
    seax_offer_work();
    workers[me].executing = true
}

inline wait_for_task() {
    if
    :: workers[me].running ->
        workers[me].running = false;
        workers[me].limit_raised = false;
        running--;
        worker_stopped = worker_stopped || stopping;
        seax_timer_note_workers()
    :: else
    fi;
    seax_steal_task();
    if
    :: TASK != NONE ->
        workers[me].running = true;
        running++;
        seax_timer_note_workers()
    :: else
    fi
}

// The end of a round of run_while_busy.
inline choose_next_task() {
    workers[me].executing = false;
    stop = GOES_ON;
    cell = 0;
    if
    :: stopping -> TASK = NONE
    :: else ->
        if
        :: TASK == NONE -> seax_take_own_task()
        :: else
        fi;
        seax_serve_requests()
    fi
}

// From wherever the worker got the lock to where it next lets go of it.
inline go_on() {
    if
    :: workers[me].executing -> choose_next_task()
    :: else
    fi;
    if
    :: TASK == NONE -> wait_for_task()
    :: else
    fi;
    if
    :: workers[me].paused -> workers[me].paused = false
    :: TASK != NONE && !workers[me].paused -> seax_timer_pause_if_due()
    :: else
    fi;
    if
    :: TASK != NONE && !workers[me].paused -> start_task()
    :: else
    fi;
    check_wake_ups()
}

#define HAS_STOPPED (stop != GOES_ON && stop != TAKING)

// Only the seeker's wait has a deadline.
#define MAY_WAKE (!workers[me].executing && (!workers[me].waiting || seeker == me))

proctype seax_worker_run(byte me) {
    mtype stop = GOES_ON;
    byte cell;
    bool share, must_write, has_written;
    do
    :: atomic {
        workers[me].executing && !HAS_STOPPED && !finished;
        take_a_step();
        clear_scratch()
    }
    :: atomic {
        if
        :: HAS_STOPPED && LOCK_IS_FREE -> seax_after_stop(); must_write = locked
        :: MAY_WAKE && LOCK_IS_FREE -> workers[me].waiting = false
        :: has_written ->
            has_written = false;
            locked = false;
            if
            :: cell == MAIN -> on_result()
            :: else
            fi
        fi;
        if
        :: LOCK_IS_FREE -> go_on()
        :: else
        fi;
        clear_scratch()
    }
    :: atomic {
        must_write;
        start_writing(me, cell, stop == FAILURE);
        clear_scratch()
    }
    atomic {
        finish_writing(cell, stop == FAILURE);
        must_write = false;
        has_written = true;
        clear_scratch()
    }
    od
}
