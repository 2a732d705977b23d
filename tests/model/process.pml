// Generated code, and seax_task_run around it. None of this takes the lock.
mtype = { GOES_ON, TAKING, AT_POLL, AT_READ, AT_CHUNK, AT_INPUT, RESULT, FAILURE };

#define PROCESS tasks[TASK].top
#define ACTION action[PROCESS * MAX_STEPS + position[PROCESS]]
#define OPERAND operand[PROCESS * MAX_STEPS + position[PROCESS]]

// A future whose fork was never promoted is a plain value.
inline seax_must_wait() {
    touch(OPERAND);
    if
    :: !cells[OPERAND].exists -> position[PROCESS]++
    :: cells[OPERAND].exists && cells[OPERAND].state == WRITTEN -> stop = TAKING
    :: else -> stop = AT_READ; cell = OPERAND
    fi
}

inline seax_take() {
    touch(OPERAND);
    assert(cells[OPERAND].has_value);
    cells[OPERAND].freed = ACTION == READ_LINEAR;
    position[PROCESS]++;
    stop = GOES_ON
}

inline seax_delay(tid) {
    tasks[tid].state = HELD;
    tasks[tid].top = tid;
    tasks[tid].destination = tid;
    cells[tid].exists = true;
    cells[tid].writer = tid
}

inline act() {
    j = OPERAND;
    if
    :: ACTION == FORK -> position[PROCESS]++; PROCESS = j
    :: ACTION == DELAY -> position[PROCESS]++; seax_delay(j)
    :: ACTION == READ || ACTION == READ_LINEAR -> seax_must_wait()
    :: ACTION == FILL_CHUNK -> position[PROCESS]++; stop = AT_CHUNK
    :: ACTION == READ_INPUT && input_ready -> position[PROCESS]++; input_ready = false
    :: ACTION == READ_INPUT && !input_ready -> stop = AT_INPUT
    :: ACTION == MAY_FAIL -> position[PROCESS]++
    :: ACTION == MAY_FAIL -> stop = FAILURE
    :: ACTION == SPIN
    fi
}

// Any step may allocate enough to make a collection due, as in `counted`.
inline seax_poll() {
    if
    :: collections_left && !collector_due ->
        collections_left--;
        collector_due = true;
        workers[me].limit_raised = true
    :: true
    fi;
    stop = (stop == GOES_ON && workers[me].limit_raised -> AT_POLL : stop)
}

inline take_a_step() {
    if
    :: stop == TAKING -> seax_take()
    :: stop == GOES_ON && position[PROCESS] < length[PROCESS] -> act()
    :: else ->
        if
        :: HAS_FORKS(TASK) -> PROCESS = parent[PROCESS] // a return, or join_fork
        :: else -> stop = RESULT
        fi
    fi;
    seax_poll()
}
