// Ticks, and the pause for a collection: runtime/schedule/timer.c.
mtype = { AWAKE, UNTIL_TICK, UNTIL_SIGNAL };

mtype timer = AWAKE;
byte paused;
bool collector_due;

#define ALL_HAVE_PAUSED (paused && (paused == running || fault == PAUSE_NOT_AWAITED))

inline seax_timer_note_workers() {
    if
    :: (timer == UNTIL_SIGNAL && fault != TIMER_NOT_WOKEN) || ALL_HAVE_PAUSED || closing ->
        timer = AWAKE
    :: else
    fi
}

// Up to its wait.
inline seax_timer_pause_if_due() {
    if
    :: collector_due ->
        if
        :: !paused -> seax_request_of_all(PAUSED)
        :: else
        fi;
        paused++;
        workers[me].paused = true;
        workers[me].waiting = true;
        seax_timer_note_workers()
    :: else
    fi
}

// No worker's stack is scanned, so each running task must be some worker's paused_task.
inline collect() {
    EACH_WORKER(i) {
        assert(!workers[i].executing && (workers[i].task == NONE || workers[i].paused));
        workers[i].waiting = workers[i].waiting && !workers[i].paused
    }
    collector_due = false;
    paused = 0
}

proctype seax_timer_run() {
    do
    :: atomic {
        timer != UNTIL_SIGNAL && closing && LOCK_IS_FREE;
        threads_ended++;
        break
    }
    :: atomic {
        timer != UNTIL_SIGNAL && !closing && LOCK_IS_FREE;
        if
        :: ALL_HAVE_PAUSED -> collect()
        :: else
        fi;
        if
        :: !running -> timer = UNTIL_SIGNAL
        :: running && timer == AWAKE -> timer = UNTIL_TICK
        :: running -> seax_request_of_all(TICKED); timer = AWAKE
        fi;
        clear_scratch()
    }
    od
}
