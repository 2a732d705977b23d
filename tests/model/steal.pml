// The seeker and the sleepers: runtime/schedule/steal.c. And the thread that waits for input:
// runtime/schedule/input.c.
byte seeker = NONE;
bool input_wanted, input_ready;

#define SLEEPERS (workers[0].sleeper || workers[1].sleeper || workers[2].sleeper)

// To change `offers` and to signal a seeker in its timed wait are one thing here.
inline seax_offer_work() {
    if
    :: seeker == NONE && SLEEPERS ->
        if
        :: workers[0].sleeper -> seeker = 0
        :: workers[1].sleeper -> seeker = 1
        :: workers[2].sleeper -> seeker = 2
        fi;
        workers[seeker].sleeper = false;
        workers[seeker].waiting = false
    :: seeker == NONE && SLEEPERS && running // has_room_to_run may say no
    :: seeker != NONE && queued -> workers[seeker].waiting = false
    :: seeker != NONE && running // has_work_to_offer may say no
    :: else
    fi
}

inline take_chosen() {
    TASK = chosen;
    if
    :: chosen != NONE && fault != TAKEN_TWICE -> seax_dequeue(chosen)
    :: else
    fi
}

inline seax_take_own_task() {
    if
    :: needed != NONE && (tasks[needed].queue == me || tasks[needed].queue == PREEMPTED) ->
        chosen = needed
    :: else ->
        choose_from(me);
        if
        :: chosen == NONE -> choose_from(PREEMPTED)
        :: else
        fi
    fi;
    take_chosen()
}

// While a worker runs, no task need have waited long enough.
inline steal() {
    if
    :: tasks[0].queue != NONE -> chosen = 0
    :: tasks[1].queue != NONE -> chosen = 1
    :: tasks[2].queue != NONE -> chosen = 2
    :: tasks[3].queue != NONE -> chosen = 3
    :: running || !queued -> chosen = NONE
    fi;
    take_chosen()
}

inline sleep_deeply() {
    seeker = (seeker == me -> NONE : seeker);
    workers[me].sleeper = true;
    workers[me].waiting = true
}

// With seeker_waits.
inline ask_next_victim() {
    if
    :: workers[0].running -> seax_request(0, ASKED)
    :: workers[1].running -> seax_request(1, ASKED)
    :: workers[2].running -> seax_request(2, ASKED)
    :: true
    fi;
    workers[me].waiting = true
}

inline seek() {
    seax_take_own_task();
    if
    :: TASK == NONE -> steal()
    :: else
    fi;
    if
    :: TASK != NONE -> seeker = NONE
    :: TASK == NONE -> sleep_deeply() // if nobody runs, or has_room_to_run says no
    :: TASK == NONE && running -> ask_next_victim()
    fi
}

// One round of its loop.
inline seax_steal_task() {
    seeker = (seeker == NONE && !closing -> me : seeker);
    if
    :: closing -> threads_ended++; workers[me].waiting = true // for ever
    :: seeker == me && !stopping -> seek()
    :: else ->
        if
        :: queued && !running && !stopping -> seax_offer_work()
        :: else
        fi;
        sleep_deeply()
    fi
}

inline seax_input_cell() {
    input_wanted = true;
    cells[INPUT].state = EMPTY
}

// Input comes whenever this thread takes its step. No reader watches its cell without the lock.
proctype watch() {
    do
    :: atomic {
        input_wanted && LOCK_IS_FREE;
        input_wanted = false;
        input_ready = true;
        start_writing(PREEMPTED, INPUT, false);
        finish_writing(INPUT, false);
        if
        :: fault != INPUT_NOT_OFFERED -> seax_offer_work()
        :: else
        fi;
        clear_scratch()
    }
    od
}
