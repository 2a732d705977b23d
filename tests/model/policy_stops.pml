// What becomes of a task that has stopped: runtime/schedule/policy_stops.c. These run in the worker `me`,
// and leave in TASK what it runs next.
#define TASK workers[me].task

inline promote_innermost_if_any() {
    if
    :: HAS_FORKS(TASK) -> seax_promote(TASK, tasks[TASK].top)
    :: else -> rest = NONE
    fi
}

// The first half of seax_after_result and of fail. The worker then writes the cell.
inline end_task(has_failed) {
    promote_innermost_if_any();
    cell = tasks[TASK].destination;
    tasks[TASK].state = UNUSED;
    tasks[TASK].top = 0;
    tasks[TASK].destination = 0;
    tasks[TASK].needed = false;
    tasks[TASK].streaming = false;
    tasks[TASK].home = NONE;
    TASK = rest;
    stop = (has_failed -> FAILURE : RESULT);
    locked = true
}

// seax_stack_only_fills
#define ONLY_FILLS(tid) (!HAS_FORKS(tid) && position[tasks[tid].top] == length[tasks[tid].top])

inline hand_over(c) {
    seax_promote(TASK, tasks[TASK].top);
    if
    :: tasks[TASK].streaming && cells[tasks[rest].destination].successor == NONE ->
        seax_hold(TASK, tasks[rest].destination, c)
    :: else ->
        if
        :: c != NONE -> seax_park(me, TASK, c)
        :: else -> seax_enqueue(me, TASK)
        fi
    fi;
    tasks[TASK].streaming = true;
    tasks[TASK].home = me;
    TASK = rest;
    if
    :: ONLY_FILLS(TASK) -> end_task(false)
    :: else
    fi
}

// Whether the reader has a chunk, or eager reads left, is a free choice.
inline block() {
    if
    :: HAS_FORKS(TASK) -> hand_over(cell)
    :: true ->
        promote_innermost_if_any();
        seax_park(me, TASK, cell);
        if
        :: rest != NONE -> seax_defer(rest, tasks[TASK].destination); TASK = NONE
        :: true -> TASK = rest
        fi
    fi
}

inline after_read() {
    if
    :: stop == AT_INPUT -> seax_input_cell(); cell = INPUT
    :: else
    fi;
    seax_cell_visit(me, cell);
    if
    :: cells[cell].state == EMPTY || fault == NO_SECOND_LOOK -> block()
    :: else ->
        if
        :: cells[cell].state == FAILED -> end_task(true)
        :: else
        fi
    fi
}

// With seax_after_result. Any task that is not needed may be over its budget.
inline seax_after_stop() {
    if
    :: stop == RESULT || stop == FAILURE -> end_task(stop == FAILURE)
    :: stop == AT_READ || stop == AT_INPUT -> after_read()
    :: stop == AT_CHUNK && HAS_FORKS(TASK) -> hand_over(NONE)
    :: else ->
        if
        :: !tasks[TASK].needed -> tasks[TASK].state = ASLEEP; TASK = NONE
        :: true
        fi
    fi
}
