// Futures that may use `io`.
//
// A pure future that nobody reads can be left asleep or held for good, since nobody can tell. One
// that prints or exits must go on all the same, and so must each future that it waits for:
//
//     _ <- print_and_exit(io, length(a_huge_list())); spin()
//
// So the tasks of such futures are listed, and every few ticks one of them is helped along. All of
// this needs the scheduler's lock.
#ifndef SEAX_RUNTIME_SCHEDULE_IO_TASKS_H
#define SEAX_RUNTIME_SCHEDULE_IO_TASKS_H

#include "schedule/scheduler.h"

// Lists a task if its `does_io` is set.
void seax_io_task_add(SeaxTask *task);

// Before a task is freed.
void seax_io_task_remove(SeaxTask *task);

// Takes the next listed task in turn. If it cannot go on because it, or the task that it waits for,
// is asleep or has been held for long, that one goes to `queue`.
void seax_io_tasks_help(SeaxQueue *queue);

#endif
