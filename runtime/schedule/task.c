#include "schedule/task.h"

#include <string.h>

#include "memory/linear/salvage.h"
#include "schedule/budget.h"
#include "schedule/task_memory.h"

static SeaxCell *new_cell(SeaxOwner owner) {
    SeaxWord *block = owner == SEAX_LINEAR ? seax_new_linear(SEAX_SCANNED, SEAX_CELL_WORDS)
                                           : seax_new_collected(SEAX_CELL_WORDS);
    return memset(block, 0, sizeof(SeaxCell));
}

// A new future has one reader, until that shares it.
static SeaxWord future_of(const SeaxCell *cell) {
    return (SeaxWord)cell + SEAX_FUTURE_TAG + SEAX_SOLE;
}

SeaxWord seax_written_cell(SeaxWord value, SeaxOwner owner) {
    SeaxCell *cell = new_cell(owner);
    cell->value = value;
    atomic_init(&cell->state, SEAX_WRITTEN);
    return future_of(cell);
}

static void set_destination(SeaxTask *task, SeaxCell *cell) {
    task->destination = cell;
    cell->writer = task;
}

SeaxTask *seax_task_init(SeaxTask *task, SeaxFrame *frame, SeaxCell *destination) {
    *task = (SeaxTask){.stack.top = frame, .epoch = seax_budget_epoch()};
    set_destination(task, destination);
    return task;
}

SeaxTask *seax_task_new(SeaxFrame *frame, SeaxCell *destination) {
    return seax_task_init(seax_scratch_new(sizeof(SeaxTask)), frame, destination);
}

void seax_task_free(SeaxTask *task) {
    *task = (SeaxTask){0}; // the main thread's stack may still point to the first one
    seax_scratch_free(task, sizeof *task);
}

// Only the collector ever reclaims a task, so without one none is lost.
void seax_task_lie_dormant(SeaxTask *task, SeaxTaskState state) {
    task->state = state;
    if (seax_collector_running())
        seax_salvage_note_dormant(1);
}

void seax_task_rouse(const SeaxTask *task) {
    if ((task->state == SEAX_HELD || task->state == SEAX_ASLEEP) && seax_collector_running())
        seax_salvage_note_dormant(-1);
}

SeaxWord seax_delay(const SeaxPoint *point, ...) {
    va_list slots;
    va_start(slots, point);
    SeaxTask *task = seax_task_new(seax_frame_of(point, slots), new_cell(point->owner));
    va_end(slots);
    task->started_by = point->callers;
    seax_task_lie_dormant(task, SEAX_HELD);
    return future_of(task->destination);
}

SeaxTask *seax_task_split(SeaxTask *task, SeaxFork *fork) {
    SeaxTask *rest = seax_scratch_new(sizeof *rest);
    *rest = (SeaxTask){.started_by = task->started_by,
                       .epoch = task->epoch,
                       .needed = task->needed,
                       .does_io = task->does_io,
                       .impatience = task->impatience,
                       .eager_reads = task->eager_reads};
    set_destination(rest, task->destination);
    rest->stack = seax_stack_split(&task->stack, fork);
    set_destination(task, new_cell(rest->stack.top->point->owner));
    task->started_by = rest->stack.top->point->callers;
    task->needed = false;
    task->does_io = rest->stack.top->point->does_io;
    task->impatience = 0;
    task->eager_reads = 0;
    rest->values[0] = future_of(task->destination);
    return rest;
}

void seax_task_drop_top(SeaxTask *task) {
    while (task->stack.top) {
        SeaxFrame *frame = task->stack.top;
        task->stack.top = frame->caller;
        seax_frame_free(frame);
    }
}

// The writer finished before anyone promoted its fork, so the value needs no cell.
static void join_fork(SeaxTask *task) {
    task->stack.top = seax_stack_take_fork(&task->stack, task->stack.innermost);
    const SeaxPoint *point = task->stack.top->point;
    if (point->kind == SEAX_FORK_NUMBER)
        task->values[0] = seax_wrap_number(task->values[0], point->owner);
    else if (point->kind == SEAX_FORK_UNIT)
        task->values[0] = SEAX_UNIT;
}

bool seax_task_run(SeaxTask *task, const _Atomic size_t *tick, SeaxStop *stop) {
    *stop = (SeaxStop){0};
    for (;;) {
        SeaxFrame *frame = task->stack.top;
        task->stack.top = frame->caller;
        frame->point->resume(frame, task->values);
        seax_frame_free(frame);
        if (seax_unwinding()) {
            *stop = seax_capture_finish(&task->stack, *tick);
            // An old pointer to the head of a stream would keep all of it alive.
            memset(task->values, 0, sizeof task->values);
            return false;
        }
        if (!task->stack.top && !task->stack.innermost)
            return true;
        if (!task->stack.top)
            join_fork(task);
        if (seax_poll())
            return false;
    }
}
