// How a worker serves a thief's requests and the timer's ticks.
#include "schedule/policy.h"

#include "memory/collector.h"
#include "memory/depot.h"
#include "schedule/budget.h"
#include "schedule/io_tasks.h"

enum {
    // One tick in this many goes to a task that is not needed.
    SHARE_PERIOD = 16,
    // For this many ticks after a sign of large data, a writer is left alone for up to LONG_TICKS.
    QUIET_TICKS = 64,
    LONG_TICKS = 512,
    LARGE_HEAP_BYTES = 8 << 20,
    MANY_WAKEUPS = 64, // in one tick
    // A tick makes tasks in two ways, each at a rate that rises with the wait, up to a limit. A
    // long chain of forks whose writer is merely slow then costs little.
    TICKS_PER_PROMOTION = 8,
    MOST_PROMOTIONS = 256,
    READS_PER_IMPATIENCE = 4,
    MOST_IMPATIENCE = 255,
};

// Whether the workers have lately gone through more memory than their own few pages, or have made
// the collector mark a large heap.
static bool holds_much_data(void) {
    static size_t last_turnover, quiet_from;
    size_t turnover = seax_depot_exchanges();
    if (seax_budget_in_use() >= LARGE_HEAP_BYTES)
        turnover += seax_collector_collections();
    if (turnover != last_turnover)
        quiet_from = seax_scheduler.tick + QUIET_TICKS;
    last_turnover = turnover;
    return seax_scheduler.tick < quiet_from;
}

// A writer that has run from one tick to the next may be endless, and must not hold up its reader.
// But to leave one that is working on a large structure is to keep that in memory while the reader
// builds its own, so such a writer gets longer, unless it feeds a stream or the budget has run out.
static bool is_overdue(const SeaxFork *fork) {
    size_t age = seax_scheduler.tick - fork->tick;
    return age && (!holds_much_data() || age >= LONG_TICKS || seax_frame_fills_hole(fork->frames) ||
                   fork->epoch != seax_budget_epoch());
}

static void promote_old_forks(SeaxWorker *worker, SeaxTask *task) {
    for (size_t done = 0; done < MOST_PROMOTIONS; done++) {
        SeaxFork *fork = task->stack.outermost;
        if (!fork || !is_overdue(fork) ||
            seax_scheduler.tick - fork->tick < done * TICKS_PER_PROMOTION)
            return;
        seax_enqueue(&worker->queue, seax_promote(task, fork));
    }
}

static SeaxTask *switch_to(SeaxTask *next, SeaxTask *task) {
    if (task)
        seax_enqueue(&seax_scheduler.preempted, task);
    return seax_dequeue(next);
}

static SeaxTask *give_needed_its_turn(SeaxTask *task) {
    SeaxTask *needed = seax_scheduler.needed;
    if (!needed || needed->state != SEAX_QUEUED)
        return task;
    if (needed->queue == &seax_scheduler.deferred) {
        needed->impatience += needed->impatience < MOST_IMPATIENCE;
        needed->eager_reads = READS_PER_IMPATIENCE * needed->impatience;
    }
    return switch_to(needed, task);
}

// Every queued task drifts into the queue of preempted ones, which is served in turn.
static SeaxTask *give_others_their_share(SeaxWorker *worker, SeaxTask *task) {
    SeaxQueue *preempted = &seax_scheduler.preempted;
    if (worker->queue.oldest)
        seax_enqueue(preempted, seax_dequeue(worker->queue.oldest));
    if (seax_scheduler.deferred.oldest && seax_scheduler.deferred.oldest != seax_scheduler.needed)
        seax_enqueue(preempted, seax_dequeue(seax_scheduler.deferred.oldest));
    return preempted->oldest ? switch_to(preempted->oldest, task) : task;
}

// Were it to sleep on a long chunk, its readers could not use that up before they woke it.
static bool feeds_a_stream(const SeaxTask *task) {
    return task->stack.outermost && seax_frame_fills_hole(task->stack.outermost->frames);
}

static SeaxTask *serve_tick(SeaxWorker *worker, SeaxTask *task) {
    bool share = seax_scheduler.tick % SHARE_PERIOD == 0;
    // While parked readers are being worked off, more tasks would only join the end of their chain.
    bool draining = seax_scheduler.woken >= MANY_WAKEUPS;
    seax_scheduler.woken = 0;
    bool needed_is_deferred =
        seax_scheduler.needed && seax_scheduler.needed->queue == &seax_scheduler.deferred;
    if (draining && needed_is_deferred && seax_scheduler.tick % SHARE_PERIOD > 1)
        return task;
    if (task && (share || task->needed || feeds_a_stream(task)))
        promote_old_forks(worker, task);
    if (share)
        seax_io_tasks_help(&seax_scheduler.preempted);
    // A loop of blocked reads is seldom running when the tick comes.
    if (needed_is_deferred)
        promote_old_forks(worker, seax_scheduler.needed);
    return share ? give_others_their_share(worker, task) : give_needed_its_turn(task);
}

// A loop that starts one future after another has only one fork at a time, which may be too short
// to be worth a request. So for a batch the worker stops at every poll, and leaves each writer that
// has just started in its queue.
static SeaxTask *add_to_batch(SeaxWorker *worker, SeaxTask *task) {
    if (--worker->batch_stops)
        worker->requests |= SEAX_BATCHING;
    SeaxFork *fork = task->stack.innermost;
    // A writer that is the same process is the rest of the loop, not one of its steps.
    if (!fork || seax_frame_fills_hole(fork->frames) ||
        fork->frames->point->resume == task->stack.top->point->resume)
        return task;
    SeaxTask *rest = seax_promote(task, fork);
    seax_enqueue(&worker->queue, task);
    worker->batch_blocked = false;
    return rest;
}

SeaxTask *seax_serve_requests(SeaxWorker *worker, SeaxTask *task) {
    unsigned requests = worker->requests;
    worker->requests = 0;
    SeaxFork *outermost = task ? task->stack.outermost : NULL;
    bool for_batch = (requests & SEAX_ASKED_FOR_MANY) && outermost && !outermost->inner;
    if ((requests & SEAX_ASKED) && outermost && !for_batch && !worker->queue.oldest)
        seax_enqueue(&worker->queue, seax_promote(task, outermost));
    if ((requests & SEAX_ASKED_FOR_MANY) && !worker->batch_stops) {
        worker->batch_stops = SEAX_BATCH_STOPS;
        worker->batch_blocked = false;
    }
    if (!task)
        worker->batch_stops = 0;
    else if (worker->batch_stops)
        task = add_to_batch(worker, task);
    return requests & SEAX_TICKED ? serve_tick(worker, task) : task;
}
