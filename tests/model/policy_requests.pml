// How the worker `me` serves requests and ticks: runtime/schedule/policy_requests.c.
inline offer_outermost(tid) {
    link = tasks[tid].top;
    do
    :: parent[link] != tasks[tid].destination -> link = parent[link]
    :: else -> break
    od;
    seax_promote(tid, link);
    seax_enqueue(me, rest)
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
