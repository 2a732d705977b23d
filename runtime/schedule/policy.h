// The scheduler's decisions: each time that a task stops, whether to split it, and what its worker
// runs next. scheduler.h explains the terms. All of this needs the scheduler's lock.
#ifndef SEAX_RUNTIME_SCHEDULE_POLICY_H
#define SEAX_RUNTIME_SCHEDULE_POLICY_H

#include "schedule/scheduler.h"

// The first is for a task that has its result, the second for one that has stopped short of it.
// Each returns the task that the worker runs next, or NULL if it should look for one.
SeaxTask *seax_after_result(SeaxWorker *worker, SeaxTask *task);
SeaxTask *seax_after_stop(SeaxWorker *worker, SeaxTask *task, SeaxStop stop);

// Does what idle workers and the timer have asked of this worker, and clears their requests. `task`
// is what it was going to run, or NULL. Returns what it runs now, which may be another task.
SeaxTask *seax_serve_requests(SeaxWorker *worker, SeaxTask *task);

#endif
