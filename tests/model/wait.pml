// Tasks waiting for cells, and cells waking them: runtime/schedule/wait.c.

inline add_waiter(tid, c) {
    touch(c);
    tasks[tid].state = PARKED;
    tasks[tid].awaited = c
}

inline release(q, first) {
    link = first;
    do
    :: link != NONE && tasks[link].state == HELD ->
        if
        :: tasks[link].behind != NONE ->
            touch(tasks[link].behind);
            cells[tasks[link].behind].successor = NONE;
            tasks[link].behind = NONE
        :: else
        fi;
        if
        :: tasks[link].awaited != NONE && cells[tasks[link].awaited].state == EMPTY ->
            add_waiter(link, tasks[link].awaited);
            link = cells[tasks[link].awaited].writer
        :: else ->
            tasks[link].awaited = NONE;
            seax_enqueue(q, link)
        fi
    :: else -> break
    od
}

inline pass_need_on(q, c) {
    needed = cells[c].writer;
    do
    :: needed == NONE -> break
    :: else ->
        tasks[needed].needed = true;
        if
        :: tasks[needed].state == ASLEEP -> seax_enqueue(q, needed); break
        :: tasks[needed].state == PARKED ->
            touch(tasks[needed].awaited);
            needed = cells[tasks[needed].awaited].writer
        :: else -> break
        fi
    od
}

inline seax_park(q, tid, c) {
    assert(!HAS_FORKS(tid));
    add_waiter(tid, c);
    if
    :: cells[c].writer != NONE && tasks[cells[c].writer].queue == PREEMPTED ->
        requeue(q, cells[c].writer)
    :: else
    fi;
    release(q, (fault == PRODUCER_NOT_RELEASED -> NONE : cells[c].writer));
    if
    :: tasks[tid].needed -> pass_need_on(q, c)
    :: else
    fi
}

inline seax_hold(tid, chunk, c) {
    tasks[tid].state = HELD;
    tasks[tid].awaited = c;
    tasks[tid].behind = chunk;
    cells[chunk].successor = tid
}

inline seax_defer(tid, c) {
    seax_enqueue(DEFERRED, tid);
    tasks[tid].behind = c;
    cells[c].deferred = tid
}

#define WAITS_FOR(tid, c) (tasks[tid].state == PARKED && tasks[tid].awaited == c)

// With wake_waiters.
inline wake_all(q, c) {
    touch(c);
    if
    :: cells[c].deferred != NONE ->
        j = cells[c].deferred;
        requeue(q, j)
    :: else
    fi;
    EACH_TASK(j) {
        if
        :: WAITS_FOR(j, c) && fault != READERS_NOT_WOKEN ->
            release(q, cells[c].successor);
            tasks[j].awaited = NONE;
            needed = (tasks[j].needed -> j : needed);
            link = (tasks[j].home != NONE -> tasks[j].home : q);
            seax_enqueue(link, j)
        :: else
        fi
    }
}

inline store_state(c, failing) {
    touch(c);
    assert(cells[c].state == EMPTY);
    if
    :: failing -> cells[c].state = FAILED
    :: !(failing) && cells[c].successor != NONE && fault != NEVER_HOLDING -> cells[c].state = HOLDING
    :: else -> cells[c].state = WRITTEN
    fi
}

// seax_cell_write and seax_cell_fail, in two halves. The lock is held between them, so only
// readers can come in.
inline start_writing(q, c, failing) {
    wake_all(q, c);
    if
    :: fault == STATE_STORED_FIRST -> store_state(c, failing)
    :: else
    fi;
    cells[c].has_value = true
}

inline finish_writing(c, failing) {
    touch(c);
    cells[c].writer = NONE;
    if
    :: fault != STATE_STORED_FIRST -> store_state(c, failing)
    :: else
    fi
}

inline seax_cell_visit(q, c) {
    touch(c);
    if
    :: cells[c].state == HOLDING ->
        release(q, cells[c].successor);
        cells[c].state = WRITTEN
    :: else
    fi
}
