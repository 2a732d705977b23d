// The loop that each worker thread runs.
#ifndef SEAX_RUNTIME_SCHEDULE_WORKER_H
#define SEAX_RUNTIME_SCHEDULE_WORKER_H

#include "schedule/scheduler.h"

// The body of a SeaxWorker's thread. Returns when the scheduler closes.
void *seax_worker_run(void *argument);

#endif
