#include "policy.h"

#include "budget.h"
#include "collector.h"
#include "depot.h"
#include "input.h"
#include "wait.h"

enum {
    // A producer hands over what it has when it stops, if that is at least this many blocks.
    LEAST_CHUNK = 64,
    // One tick in this many goes to a task that is not needed.
    SHARE_PERIOD = 16,
    // For this many ticks after a sign of large data, a writer is left alone for up to
    // LONG_TICKS, or until the heap has grown by RUNAWAY_BYTES.
    QUIET_TICKS = 64,
    LONG_TICKS = 512,
    RUNAWAY_BYTES = 32 << 20,
    LARGE_HEAP_BYTES = 8 << 20,
    MANY_SLEEPERS = 16,
    MOST_IMPATIENCE = 30,
};

static SeaxTask *promote(SeaxTask *task, SeaxFork *fork) {
    if (task->needed)
        task->epoch = seax_budget_epoch();
    SeaxTask *rest = seax_task_split(task, fork);
    if (rest->needed)
        seax_scheduler.needed = rest;
    seax_scheduler.counts.tasks++;
    return rest;
}

SeaxTask *seax_after_result(SeaxWorker *worker, SeaxTask *task) {
    seax_cell_write(&worker->queue, task->destination, task->values[0]);
    seax_task_free(task);
    return NULL;
}

// A failure takes the frames up to the nearest fork with it, and no more.
static SeaxTask *fail(SeaxWorker *worker, SeaxTask *task, const char *place, SeaxWord message) {
    seax_task_drop_top(task);
    SeaxTask *rest = task->stack.innermost ? promote(task, task->stack.innermost) : NULL;
    seax_cell_fail(&worker->queue, task->destination, place, message);
    seax_task_free(task);
    return rest;
}

// Lets the readers have the chunk that a producer has written so far. The producer goes on at once
// after its first chunk, and after later ones when the reader has reached them.
static SeaxTask *hand_over(SeaxWorker *worker, SeaxTask *task, SeaxCell *awaited) {
    SeaxTask *rest = promote(task, task->stack.innermost);
    if (task->streaming && !rest->destination->successor)
        seax_hold(task, rest->destination, awaited);
    else if (awaited)
        seax_park(&worker->queue, task, awaited);
    else
        seax_enqueue(&worker->queue, task);
    task->streaming = true;
    task->home = &worker->queue;
    if (!seax_stack_only_fills(&rest->stack))
        return rest;
    seax_task_run(rest, &seax_scheduler.tick, &(SeaxStop){0});
    return seax_after_result(worker, rest);
}

static bool has_chunk(SeaxStop stop) {
    return stop.links + stop.forks >= LEAST_CHUNK;
}

// What follows a blocked reader's fork often blocks too, and running it would turn a loop into a
// chain of parked tasks. So it is deferred, unless ticks have shown that waiting does not help.
static SeaxTask *block(SeaxWorker *worker, SeaxTask *task, SeaxStop stop) {
    seax_scheduler.counts.blocked_reads++;
    if (has_chunk(stop))
        return hand_over(worker, task, stop.awaited);
    SeaxTask *rest = task->stack.innermost ? promote(task, task->stack.innermost) : NULL;
    seax_park(&worker->queue, task, stop.awaited);
    if (rest && rest->eager_reads) {
        rest->eager_reads--;
        return rest;
    }
    if (rest)
        seax_defer(rest, task->destination);
    return NULL;
}

static SeaxTask *after_read(SeaxWorker *worker, SeaxTask *task, SeaxStop stop) {
    SeaxCell *cell = stop.awaited;
    SeaxWord state = seax_cell_visit(&worker->queue, cell);
    if (state == SEAX_FAILED)
        return fail(worker, task, cell->failure_at, cell->value);
    if (state == SEAX_EMPTY)
        return block(worker, task, stop);
    return has_chunk(stop) ? hand_over(worker, task, NULL) : task;
}

static bool is_out_of_budget(const SeaxTask *task) {
    return !task->needed && task->epoch != seax_budget_epoch();
}

static void put_queue_to_sleep(const SeaxQueue *queue) {
    for (SeaxTask *task = queue->oldest, *newer; task; task = newer) {
        newer = task->newer;
        if (is_out_of_budget(task))
            seax_dequeue(task)->state = SEAX_ASLEEP;
    }
}

// A task is caught only after it has allocated, which adds up when an endless tree has left
// thousands of them. So once many have been caught, the others of their epoch are not started.
static void put_to_sleep(SeaxTask *task) {
    static unsigned epoch, caught;
    caught = epoch == seax_budget_epoch() ? caught + 1 : 1;
    epoch = seax_budget_epoch();
    task->state = SEAX_ASLEEP;
    if (caught % MANY_SLEEPERS != 0)
        return;
    put_queue_to_sleep(&seax_scheduler.preempted);
    put_queue_to_sleep(&seax_scheduler.deferred);
    for (size_t i = 0; i < seax_scheduler.worker_count; i++)
        put_queue_to_sleep(&seax_scheduler.workers[i].queue);
}

SeaxTask *seax_after_stop(SeaxWorker *worker, SeaxTask *task, SeaxStop stop) {
    if (stop.failure_at)
        return fail(worker, task, stop.failure_at, stop.failure);
    if (stop.awaits_input)
        stop.awaited = seax_input_cell();
    if (stop.awaited)
        return after_read(worker, task, stop);
    if (seax_budget_exceeded() && is_out_of_budget(task)) {
        put_to_sleep(task);
        return NULL;
    }
    bool stack_was_full = !worker->requests && !seax_budget_exceeded() && !seax_collector_due();
    if (stop.links >= SEAX_CHUNK_LINKS || (stack_was_full && stop.forks >= LEAST_CHUNK))
        return hand_over(worker, task, NULL);
    return task;
}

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
// But to leave one that is working on a large structure is to keep that in memory while the
// reader builds its own, so such a writer gets longer, as long as the heap is not running away.
static bool is_overdue(const SeaxFork *fork) {
    size_t age = seax_scheduler.tick - fork->tick;
    return age && (!holds_much_data() || age >= LONG_TICKS ||
                   seax_budget_in_use() - fork->bytes_in_use >= RUNAWAY_BYTES);
}

static void promote_old_forks(SeaxWorker *worker, SeaxTask *task) {
    while (task->stack.outermost && is_overdue(task->stack.outermost))
        seax_enqueue(&worker->queue, promote(task, task->stack.outermost));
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
        needed->eager_reads = (uint32_t)1 << needed->impatience;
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

static SeaxTask *serve_tick(SeaxWorker *worker, SeaxTask *task) {
    bool share = seax_scheduler.tick % SHARE_PERIOD == 0;
    if (task && (share || task->needed))
        promote_old_forks(worker, task);
    // A loop of blocked reads is seldom running when the tick comes.
    if (seax_scheduler.needed && seax_scheduler.needed->queue == &seax_scheduler.deferred)
        promote_old_forks(worker, seax_scheduler.needed);
    return share ? give_others_their_share(worker, task) : give_needed_its_turn(task);
}

SeaxTask *seax_serve_requests(SeaxWorker *worker, SeaxTask *task) {
    unsigned requests = worker->requests;
    worker->requests = 0;
    if ((requests & SEAX_ASKED) && task && task->stack.outermost && !worker->queue.oldest)
        seax_enqueue(&worker->queue, promote(task, task->stack.outermost));
    return requests & SEAX_TICKED ? serve_tick(worker, task) : task;
}
