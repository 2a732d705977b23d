#include "schedule/io_tasks.h"

#include "schedule/budget.h"
#include "schedule/wait.h"

void seax_io_task_add(SeaxTask *task) {
    if (!task->does_io)
        return;
    SeaxTask *first = seax_scheduler.io_tasks;
    task->next_io = first ? first : task;
    task->previous_io = first ? first->previous_io : task;
    task->next_io->previous_io = task->previous_io->next_io = task;
    seax_scheduler.io_tasks = task->next_io;
}

void seax_io_task_remove(SeaxTask *task) {
    if (!task->does_io)
        return;
    task->next_io->previous_io = task->previous_io;
    task->previous_io->next_io = task->next_io;
    if (seax_scheduler.io_tasks == task)
        seax_scheduler.io_tasks = task->next_io == task ? NULL : task->next_io;
}

// A producer is held so that its stream takes bounded memory, but its output must not wait for
// ever. So it is let go after a time, which is one tick longer on each occasion. A reader that is
// merely slow soon finds that time longer than it needs for a chunk, and the lead stops growing.
static bool has_been_held_for_long(const SeaxTask *task) {
    return seax_scheduler.tick - task->held_since > task->early_releases;
}

void seax_io_tasks_help(SeaxQueue *queue) {
    SeaxTask *task = seax_scheduler.io_tasks;
    if (!task)
        return;
    seax_scheduler.io_tasks = task->next_io;
    while (task && task->state == SEAX_PARKED)
        task = task->awaited->writer; // none, if it waits for input
    if (task && task->state == SEAX_ASLEEP) {
        task->epoch = seax_budget_epoch();
        seax_enqueue(queue, task);
    } else if (task && task->state == SEAX_HELD && has_been_held_for_long(task)) {
        task->early_releases++;
        seax_release(queue, task);
    }
}
