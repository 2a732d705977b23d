// What a worker does when it is interrupted from outside.
//
// An idle worker, the thief, asks for work: the answer is to promote a fork, so that there is a
// task to steal. The timer ticks every 2 ms, to keep the scheduler fair: in `x <- spin(); print()`
// the rest must run although the writer never ends, even if there is only one worker.
#include "schedule/policy.h"

#include "memory/collected/collector.h"
#include "memory/collected/free_map.h"
#include "memory/linear/depot.h"
#include "schedule/budget.h"
#include "schedule/io_tasks.h"

enum {
    // One tick in this many goes to a task that is not needed. So every future makes progress, and
    // useless ones take only a small part of a worker that has needed work to do.
    SHARE_PERIOD = 16,
    // A sign that the program works on large data counts for this many ticks, which bridges the
    // gaps between such signs.
    QUIET_TICKS = 64,
    // How long a writer may hold up its reader in such a program: about a second. See is_overdue.
    LONG_TICKS = 512,
    // A collection is such a sign only if this much is in use. A small heap is collected often too.
    LARGE_HEAP_BYTES = 8 << 20,
    // This many readers woken in one tick show that a chain of parked tasks is being worked off.
    MANY_WAKEUPS = 64,
    // A tick promotes one old fork of a task, and one more for each this many ticks that they have
    // waited. A deep recursion whose innermost call is merely slow then costs few tasks, while one
    // whose innermost call is endless is taken apart faster and faster.
    TICKS_PER_PROMOTION = 8,
    // How many of a task's innermost forks are searched for the one that produces a stream.
    NEAR_FORKS = 16,
    // A task with this many forks, one inside another, is taken to fill the memory with its own
    // recursion, and not to work on large data.
    DEEP_FORKS = 1024,
    // The most forks that one tick promotes in a task, since the lock is held meanwhile.
    MOST_PROMOTIONS = 256,
    // In the same way, each tick that finds the needed task deferred lets it run past this many
    // more blocked reads than the last did. See give_needed_its_turn.
    READS_PER_IMPATIENCE = 4,
    // A task counts those ticks in one byte.
    MOST_IMPATIENCE = 255,
};

// Guesses whether the program is working on large data. There are two signs: a worker has filled
// its own few pages of linear blocks and fetched another, or a large heap has been collected.
static bool holds_much_data(void) {
    static size_t last_turnover, quiet_from;
    size_t turnover = seax_depot_exchanges() + seax_free_map_pages_reused();
    if (seax_budget_in_use() >= LARGE_HEAP_BYTES)
        turnover += seax_collector_collections();
    if (turnover != last_turnover)
        quiet_from = seax_scheduler.tick + QUIET_TICKS;
    last_turnover = turnover;
    return seax_scheduler.tick < quiet_from;
}

// Whether a fork's writer has held up the code after it for too long.
//
// A writer that has run from one tick to the next may be endless, so one tick is normally the
// limit. But that can cost memory. In `a <- sum(big_tree()); b <- sum(big_tree()); a + b`, starting
// on `b` early keeps both trees alive at once. So with large data the writer gets LONG_TICKS,
// unless its recursion is deep, and except in two more cases. If it produces a stream, its reader
// frees memory, and should start soon. If the budget has run out since the fork was made, the
// writer may be what fills the memory, and it can be put to sleep only once it is a task of its
// own.
static bool is_overdue(const SeaxFork *fork, bool is_deep) {
    size_t age = seax_scheduler.tick - fork->tick;
    return age && (!holds_much_data() || is_deep || age >= LONG_TICKS ||
                   seax_frame_fills_hole(fork->frames) || fork->epoch != seax_budget_epoch());
}

static bool has_deep_forks(const SeaxTask *task) {
    size_t count = 0;
    for (const SeaxFork *fork = task->stack.innermost; fork && count < DEEP_FORKS;
         fork = fork->outer)
        count++;
    return count == DEEP_FORKS;
}

// The oldest fork of the loop in which the task produces a stream, or NULL. The loop gets one for
// each time that it has stopped. The forks inside those belong to the element at hand, and the ones
// outside to the stream's readers or their callers.
static SeaxFork *stream_fork(const SeaxTask *task) {
    if (task->stack.outermost && seax_frame_fills_hole(task->stack.outermost->frames))
        return task->stack.outermost;
    SeaxFork *fork = task->stack.innermost, *oldest = NULL;
    for (size_t i = 0; fork && i < NEAR_FORKS; i++, fork = fork->outer)
        oldest = seax_frame_fills_hole(fork->frames) ? fork : oldest;
    return oldest;
}

static void promote_old_forks(SeaxWorker *worker, SeaxTask *task) {
    bool is_deep = has_deep_forks(task);
    for (size_t done = 0; done < MOST_PROMOTIONS; done++) {
        SeaxFork *fork = task->stack.outermost;
        if (fork && !is_overdue(fork, is_deep))
            fork = stream_fork(task);
        if (!fork || !is_overdue(fork, is_deep) ||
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

// Switches to the needed task, if that is waiting in a queue.
//
// If it was deferred, the read that blocked before it has still not been served, and may never be.
// A loop that starts a thousand such readers would advance by one on each tick. So each time that
// this happens, the task may go on past more blocked reads before it is deferred again.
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

// Switches to the task that has been preempted for longest. First it moves the oldest task of this
// worker's queue, and the oldest deferred one, to the back of that line. Every queued task gets
// there in the end, so none waits for ever.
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
    // Suppose that each step of a loop reads the future of the step before, and many steps are
    // parked. While they wake one another in turn, running the rest of the loop would only park
    // more steps behind them. So it is left deferred, but for two ticks in each period, to stay
    // fair.
    bool draining = seax_scheduler.woken >= MANY_WAKEUPS;
    seax_scheduler.woken = 0;
    bool needed_is_deferred =
        seax_scheduler.needed && seax_scheduler.needed->queue == &seax_scheduler.deferred;
    if (draining && needed_is_deferred && seax_scheduler.tick % SHARE_PERIOD > 1)
        return task;
    // Readers see the elements of a stream only once its fork is promoted, so ticks do that even
    // when the task is not needed. Otherwise the budget could put it to sleep with many elements
    // that nobody can read yet. Its readers would have to wake it to get at them, and it would go
    // on allocating before they had freed anything.
    // And output must not wait behind an endless writer, whether or not the result needs it.
    if (task && (share || task->needed || task->does_io || stream_fork(task)))
        promote_old_forks(worker, task);
    if (share)
        seax_io_tasks_help(&seax_scheduler.preempted);
    // A loop whose reads keep blocking spends nearly all its time deferred, so a tick seldom finds
    // it running. Its old forks must be promoted all the same.
    if (needed_is_deferred)
        promote_old_forks(worker, seax_scheduler.needed);
    return share ? give_others_their_share(worker, task) : give_needed_its_turn(task);
}

// Makes one task of a batch for a thief.
//
// A loop that starts one future after another, such as a parallel map, has only one fork at a time,
// and that one future may be too little work to repay a request. So for a batch the worker stops at
// each of its next SEAX_BATCH_STOPS polls. Each time it leaves the writer that has just started in
// its queue, and goes on with the loop.
static SeaxTask *add_to_batch(SeaxWorker *worker, SeaxTask *task) {
    if (--worker->batch_stops)
        worker->requests |= SEAX_BATCHING;
    SeaxFork *fork = task->stack.innermost;
    // A writer that fills a hole, or is the same process as its caller, is the rest of the loop and
    // not one of its steps. Giving that away would only move the loop to the thief.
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
    // A thief is served at the outermost fork, which in a recursion has the most work after it. If
    // that is the only fork and a batch is wanted, it is left for add_to_batch.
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
