// How a worker finds its next task, and sleeps while there is none. Needs the scheduler's lock.
#ifndef SEAX_RUNTIME_SCHEDULE_STEAL_H
#define SEAX_RUNTIME_SCHEDULE_STEAL_H

#include "schedule/scheduler.h"

// A task from the worker's own queue or from the preempted ones, or NULL. The needed task comes
// first, and then the newest, whose data is most likely still in the cache.
SeaxTask *seax_take_own_task(SeaxWorker *worker);

// Waits until the worker, which is not running, can steal a task. May release the lock meanwhile.
// Returns NULL if the scheduler is closing.
SeaxTask *seax_steal_task(SeaxWorker *worker);

// Wakes every worker, to see that the scheduler is closing. All of them must be idle.
void seax_dismiss_idle_workers(void);

// Makes sure that an idle worker is looking for work, and knows of any queued tasks.
void seax_offer_work(void);

#endif
