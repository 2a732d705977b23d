// What follows when a task has ended, or has stopped for a reason of its own.
#include "schedule/policy.h"

#include "memory/collector.h"
#include "schedule/budget.h"
#include "schedule/input.h"
#include "schedule/io_tasks.h"
#include "schedule/wait.h"
#include "trace/trace.h"

enum {
    // A producer hands over what it has when it stops, if that is at least this many blocks.
    LEAST_CHUNK = 64,
    MANY_SLEEPERS = 16,
};

SeaxTask *seax_after_result(SeaxWorker *worker, SeaxTask *task) {
    seax_cell_write(&worker->queue, task->destination, task->values[0]);
    seax_io_task_remove(task);
    seax_task_free(task);
    return NULL;
}

// A failure takes the frames up to the nearest fork with it, and no more.
static SeaxTask *fail(SeaxWorker *worker, SeaxTask *task, const char *place, SeaxWord message) {
    seax_task_drop_top(task);
    SeaxTask *rest = task->stack.innermost ? seax_promote(task, task->stack.innermost) : NULL;
    seax_cell_fail(&worker->queue, task->destination, place, message);
    seax_io_task_remove(task);
    seax_task_free(task);
    return rest;
}

// Lets the readers have the chunk that a producer has written so far. The producer goes on at once
// after its first chunk, and after later ones when the reader has reached them.
static SeaxTask *hand_over(SeaxWorker *worker, SeaxTask *task, SeaxCell *awaited) {
    SeaxTask *rest = seax_promote(task, task->stack.innermost);
    if (task->streaming && !rest->destination->successor)
        seax_hold(task, rest->destination, awaited);
    else if (awaited)
        seax_park(&worker->queue, task, awaited);
    else
        seax_enqueue(&worker->queue, task);
    task->streaming = true;
    task->home = &worker->queue;
    if (!seax_frame_fills_hole(rest->stack.top) || rest->stack.top->caller || rest->stack.innermost)
        return rest;
    seax_task_run(rest, &seax_scheduler.tick, &(SeaxStop){0});
    return seax_after_result(worker, rest);
}

static bool has_chunk(SeaxStop stop) {
    return stop.links + stop.data_forks >= LEAST_CHUNK;
}

// What follows a blocked reader's fork often blocks too, and running it would turn a loop into a
// chain of parked tasks. So it is deferred, unless ticks have shown that waiting does not help.
static SeaxTask *block(SeaxWorker *worker, SeaxTask *task, SeaxStop stop) {
    seax_scheduler.counts.blocked_reads++;
    SEAX_TRACED(seax_trace_wait(worker, task));
    if (has_chunk(stop))
        return hand_over(worker, task, stop.awaited);
    SeaxTask *rest = task->stack.innermost ? seax_promote(task, task->stack.innermost) : NULL;
    seax_park(&worker->queue, task, stop.awaited);
    bool batch_goes_on = rest && worker->batch_stops && !worker->batch_blocked;
    worker->batch_blocked = true;
    if (batch_goes_on)
        return rest;
    worker->batch_stops = 0;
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
    if (stop.links >= SEAX_CHUNK_LINKS || (stack_was_full && stop.data_forks >= LEAST_CHUNK))
        return hand_over(worker, task, NULL);
    return task;
}
