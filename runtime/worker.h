// The loop that each worker thread runs.
#ifndef SEAX_RUNTIME_WORKER_H
#define SEAX_RUNTIME_WORKER_H

#include "scheduler.h"

void seax_worker_start(SeaxWorker *worker);

#endif
