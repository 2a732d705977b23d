#include "schedule/wait.h"

#include "memory/collected/collector.h"
#include "memory/linear/depot.h"
#include "schedule/budget.h"

// Counting the memory in use takes time in proportion to it. So after a count, the next must wait
// one tick for each this many bytes, which keeps counting a small part of the run.
enum { RECOUNTED_PER_TICK = 4 << 20 };

static bool is_empty(SeaxCell *cell) {
    return atomic_load_explicit(&cell->state, memory_order_relaxed) == SEAX_EMPTY;
}

static void add_waiter(SeaxTask *task, SeaxCell *cell) {
    seax_task_rouse(task);
    task->state = SEAX_PARKED;
    task->awaited = cell;
    task->older = cell->waiters;
    cell->waiters = task;
}

void seax_release(SeaxQueue *queue, SeaxTask *task) {
    while (task && task->state == SEAX_HELD) {
        if (task->behind) {
            task->behind->successor = NULL;
            task->behind = NULL;
        }
        SeaxCell *awaited = task->awaited;
        if (!awaited || !is_empty(awaited)) {
            task->awaited = NULL;
            seax_enqueue(queue, task);
            return;
        }
        add_waiter(task, awaited);
        task = awaited->writer;
    }
}

// Wakes a task that the budget put to sleep, and has the memory in use counted again.
//
// The task is needed now, so its readers have probably consumed and freed all that it made. The
// budget allows growth above the last low that it knows of. If it missed this low, it would measure
// from the last peak, and a producer would get further ahead each time that it woke.
static void wake_sleeper(SeaxQueue *queue, SeaxTask *task) {
    static size_t next_recount; // the first tick at which to count again
    seax_enqueue(queue, task);
    if (seax_scheduler.tick < next_recount)
        return;
    next_recount = seax_scheduler.tick + 1 + (size_t)seax_budget_in_use() / RECOUNTED_PER_TICK;
    seax_depot_recount();
    seax_collector_make_due();
}

// A needed task has parked on `cell`, so the cell's writer is needed now. If that is parked too, so
// is the writer that it waits for, and so on: the last of them is the task that must run.
//
// The chain can be long, but no task is walked over twice: once marked, it stays needed until it is
// split or has written its cell.
static void pass_need_on(SeaxQueue *queue, SeaxCell *cell) {
    SeaxTask *task = cell->writer;
    for (; task; task = task->awaited->writer) {
        task->needed = true;
        task->epoch = seax_budget_epoch();
        if (task->state == SEAX_ASLEEP)
            wake_sleeper(queue, task);
        if (task->state != SEAX_PARKED)
            break;
    }
    seax_scheduler.needed = task;
}

void seax_park(SeaxQueue *queue, SeaxTask *task, SeaxCell *cell) {
    add_waiter(task, cell);
    SeaxTask *writer = cell->writer;
    // This worker is about to be free, and the best use for it is to run the writer.
    if (writer && writer->queue == &seax_scheduler.preempted)
        seax_enqueue(queue, seax_dequeue(writer));
    seax_release(queue, writer);
    if (task->needed)
        pass_need_on(queue, cell);
}

void seax_hold(SeaxTask *task, SeaxCell *chunk, SeaxCell *awaited) {
    seax_task_lie_dormant(task, SEAX_HELD);
    task->held_since = seax_scheduler.tick;
    task->awaited = awaited;
    task->behind = chunk;
    chunk->successor = task;
}

void seax_defer(SeaxTask *task, SeaxCell *cell) {
    seax_enqueue(&seax_scheduler.deferred, task);
    task->behind = cell;
    cell->deferred = task;
}

static void wake_waiters(SeaxQueue *queue, SeaxCell *cell) {
    while (cell->waiters) {
        SeaxTask *task = cell->waiters;
        cell->waiters = task->older;
        seax_scheduler.woken++;
        task->awaited = NULL;
        if (task->needed)
            seax_scheduler.needed = task;
        // A stream's producer goes back to its own worker, so that a pipeline stays spread out.
        seax_enqueue(task->home ? task->home : queue, task);
    }
}

// Queues all that waited for the cell: a producer held behind it, if a reader has already arrived;
// a deferred task; and the readers. A worker takes its newest task first, so the readers are queued
// last. They then run while the value is still in this core's cache.
static void wake_all(SeaxQueue *queue, SeaxCell *cell) {
    if (cell->waiters)
        seax_release(queue, cell->successor);
    if (cell->deferred) {
        cell->deferred->impatience = 0;
        seax_enqueue(queue, seax_dequeue(cell->deferred));
    }
    wake_waiters(queue, cell);
}

void seax_cell_write(SeaxQueue *queue, SeaxCell *cell, SeaxWord value) {
    wake_all(queue, cell);
    cell->writer = NULL;
    cell->value = value;
    atomic_store_explicit(&cell->state, cell->successor ? SEAX_HOLDING : SEAX_WRITTEN,
                          memory_order_release);
}

void seax_cell_fail(SeaxQueue *queue, SeaxCell *cell, const SeaxFailure *failure,
                    SeaxWord message) {
    wake_all(queue, cell);
    cell->failure = failure;
    cell->value = message;
    atomic_store_explicit(&cell->state, SEAX_FAILED, memory_order_release);
}

SeaxWord seax_cell_visit(SeaxQueue *queue, SeaxCell *cell) {
    SeaxWord state = atomic_load_explicit(&cell->state, memory_order_relaxed);
    if (state != SEAX_HOLDING)
        return state;
    seax_release(queue, cell->successor);
    atomic_store_explicit(&cell->state, SEAX_WRITTEN, memory_order_release);
    return SEAX_WRITTEN;
}
