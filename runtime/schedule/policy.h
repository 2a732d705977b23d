// What becomes of a task that has stopped. All of this needs the scheduler's lock.
#ifndef SEAX_RUNTIME_SCHEDULE_POLICY_H
#define SEAX_RUNTIME_SCHEDULE_POLICY_H

#include "schedule/scheduler.h"

// Each returns the task that the worker runs next, or NULL if it should look for one.
SeaxTask *seax_after_result(SeaxWorker *worker, SeaxTask *task);
SeaxTask *seax_after_stop(SeaxWorker *worker, SeaxTask *task, SeaxStop stop);

// Serves and clears the worker's requests. `task` is what it would run otherwise, or NULL.
SeaxTask *seax_serve_requests(SeaxWorker *worker, SeaxTask *task);

#endif
