// What a worker does when its task has ended, or has stopped for a reason of its own: it failed,
// read an empty cell, outgrew the budget, or has enough of a stream to hand over.
#include "schedule/policy.h"

#include "memory/linear/salvage.h"
#include "memory/upkeep.h"
#include "schedule/budget.h"
#include "schedule/failure.h"
#include "schedule/input.h"
#include "schedule/io_tasks.h"
#include "schedule/wait.h"
#include "trace/trace.h"

enum {
    // A producer that has to stop anyway hands over what it has made, if that is at least this many
    // blocks. Fewer would not repay the task and the cell that handing over costs.
    LEAST_CHUNK = 64,
    // After each this many tasks that the budget has stopped, the queues are searched for more like
    // them. That visits every queued task, so it is not done for each. See put_to_sleep.
    MANY_SLEEPERS = 16,
};

SeaxTask *seax_after_result(SeaxWorker *worker, SeaxTask *task) {
    seax_cell_write(&worker->queue, task->destination, task->values[0]);
    seax_io_task_remove(task);
    seax_task_free(task);
    return NULL;
}

// A failure ends only the future in which it happens. In `x <- 1 / 0; rest`, the failure is stored
// in the cell of `x`, and `rest` goes on: it fails only if it reads `x`.
static SeaxTask *fail(SeaxWorker *worker, SeaxTask *task, const SeaxFailure *failure,
                      SeaxWord message) {
    failure = seax_failure_through(failure, task);
    seax_task_drop_top(task);
    seax_salvage_note_loss();
    SeaxTask *rest = task->stack.innermost ? seax_promote(task, task->stack.innermost) : NULL;
    seax_cell_fail(&worker->queue, task->destination, failure, message);
    seax_io_task_remove(task);
    seax_task_free(task);
    return rest;
}

// Lets the readers have the chunk that a producer has written so far, with an empty cell for its
// tail. `awaited` is the cell that the producer is blocked on, if any.
//
// After its first chunk the producer may go on at once, so that it works while the reader does.
// After each later one it is held until a reader reaches that chunk. So it stays at most two chunks
// ahead, and an endless stream takes bounded memory.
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
    // Often all that is left for `rest` is to store the tail and write the chunk to its cell. That
    // cannot stop, so it is done here, which saves releasing the lock and taking it again.
    if (!seax_frame_fills_hole(rest->stack.top) || rest->stack.top->caller || rest->stack.innermost)
        return rest;
    seax_task_run(rest, &seax_scheduler.tick, &(SeaxStop){0});
    return seax_after_result(worker, rest);
}

static bool has_chunk(SeaxStop stop) {
    return stop.links + stop.data_forks >= LEAST_CHUNK;
}

// Parks a task that has read an empty cell. Only the innermost future has to wait, so the code
// after its fork becomes a task of its own, `rest`.
//
// That code often blocks too. In a loop where each step reads the future of the step before,
// running on would park one task for every step. So `rest` is deferred until the reader has
// finished, unless ticks have shown that this does not happen soon (`eager_reads`).
static SeaxTask *block(SeaxWorker *worker, SeaxTask *task, SeaxStop stop) {
    seax_scheduler.counts.blocked_reads++;
    SEAX_TRACED(seax_trace_wait(worker, task));
    if (has_chunk(stop))
        return hand_over(worker, task, stop.awaited);
    SeaxTask *rest = task->stack.innermost ? seax_promote(task, task->stack.innermost) : NULL;
    seax_park(&worker->queue, task, stop.awaited);
    // A batch for a thief outlasts one blocked step. Two in a row suggest that the steps depend on
    // each other, and end it.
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
        return fail(worker, task, cell->failure, cell->value);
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
            seax_task_lie_dormant(seax_dequeue(task), SEAX_ASLEEP);
    }
}

// The budget notices a task only after it has run and allocated a little. An endless tree of
// futures can leave thousands of tasks in the queues, and together those would allocate a lot. So
// once many have been caught in one epoch, all queued tasks that are out of budget sleep without
// being run.
static void put_to_sleep(SeaxTask *task) {
    static unsigned epoch, caught;
    caught = epoch == seax_budget_epoch() ? caught + 1 : 1;
    epoch = seax_budget_epoch();
    seax_task_lie_dormant(task, SEAX_ASLEEP);
    if (caught % MANY_SLEEPERS != 0)
        return;
    put_queue_to_sleep(&seax_scheduler.preempted);
    put_queue_to_sleep(&seax_scheduler.deferred);
    for (size_t i = 0; i < seax_scheduler.worker_count; i++)
        put_queue_to_sleep(&seax_scheduler.workers[i].queue);
}

SeaxTask *seax_after_stop(SeaxWorker *worker, SeaxTask *task, SeaxStop stop) {
    if (stop.failure_at)
        return fail(worker, task, seax_failure_at(stop.failure_at), stop.failure);
    if (stop.awaits_input)
        stop.awaited = seax_input_cell();
    if (stop.awaited)
        return after_read(worker, task, stop);
    if (seax_budget_exceeded() && is_out_of_budget(task)) {
        put_to_sleep(task);
        return NULL;
    }
    // A producer that is not a loop makes its stream by recursion, with a fork for each element.
    // For it, a full stack is the sign that a chunk is ready. No flag says that the stack was full:
    // it is the only reason for a stop that is left when the others are ruled out.
    bool stack_was_full = !worker->requests && !seax_budget_exceeded() && !seax_memory_due();
    if (stop.links >= SEAX_CHUNK_LINKS || (stack_was_full && stop.data_forks >= LEAST_CHUNK))
        return hand_over(worker, task, NULL);
    return task;
}
