// What becomes of a task that has stopped: runtime/policy.c. These run in the worker `me`, and
// leave in TASK what it runs next.
#define TASK workers[me].task

// With seax_task_split. `forked` is the process that the fork started; the new cell is its cell,
// and the new task, `rest`, has its number.
inline promote(tid, forked) {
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

inline promote_innermost_if_any() {
    if
    :: HAS_FORKS(TASK) -> promote(TASK, tasks[TASK].top)
    :: else -> rest = NONE
    fi
}

inline offer_outermost(tid) {
    link = tasks[tid].top;
    do
    :: parent[link] != tasks[tid].destination -> link = parent[link]
    :: else -> break
    od;
    promote(tid, link);
    seax_enqueue(me, rest)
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
    promote(TASK, tasks[TASK].top);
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

// Every fork counts as old.
inline promote_old_forks(tid) {
    j = tid;
    do
    :: HAS_FORKS(j) -> offer_outermost(j)
    :: else -> break
    od
}

inline switch_to(next) {
    if
    :: TASK != NONE -> seax_enqueue(PREEMPTED, TASK)
    :: else
    fi;
    TASK = next;
    seax_dequeue(TASK)
}

inline give_needed_its_turn() {
    if
    :: needed != NONE && tasks[needed].state == QUEUED && fault != NEED_IGNORED -> switch_to(needed)
    :: else
    fi
}

inline give_others_their_share() {
    choose_from(me);
    if
    :: chosen != NONE -> requeue(PREEMPTED, chosen)
    :: else
    fi;
    choose_from(DEFERRED);
    if
    :: chosen != NONE && chosen != needed -> requeue(PREEMPTED, chosen)
    :: else
    fi;
    choose_from(PREEMPTED);
    if
    :: chosen != NONE -> switch_to(chosen)
    :: else
    fi
}

// Any tick may go to the others. For fairness, a worker must not give them two in a row.
inline serve_tick() {
    workers[me].owes_tick = false;
    if
    :: !share -> share = true
    :: true -> share = false
    fi;
    if
    :: TASK != NONE && (share || tasks[TASK].needed) -> promote_old_forks(TASK)
    :: else
    fi;
    if
    :: needed != NONE && tasks[needed].queue == DEFERRED -> promote_old_forks(needed)
    :: else
    fi;
    if
    :: share -> give_others_their_share()
    :: else -> give_needed_its_turn()
    fi;
    share = share && checks_fairness
}

inline seax_serve_requests() {
    choose_from(me);
    if
    :: (workers[me].requests & ASKED) && TASK != NONE && HAS_FORKS(TASK) && chosen == NONE ->
        offer_outermost(TASK)
    :: else
    fi;
    if
    :: workers[me].requests & TICKED -> serve_tick()
    :: else
    fi;
    workers[me].requests = 0
}
