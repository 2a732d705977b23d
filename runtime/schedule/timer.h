// The ticks that make scheduling fair, and collections. In an executable this is the main thread's
// work. It sleeps while no worker runs.
#ifndef SEAX_RUNTIME_SCHEDULE_TIMER_H
#define SEAX_RUNTIME_SCHEDULE_TIMER_H

#include "schedule/scheduler.h"

// Before any worker starts.
void seax_timer_init(void);

// Makes the calling thread the timer, until the scheduler closes.
void seax_timer_run(void);

// The rest needs the scheduler's lock.

// Says that a worker has begun or ceased to run, or that the scheduler is closing.
void seax_timer_note_workers(void);

// If a collection is due, has every worker stop for it, and waits until it is over. `task` is what
// the calling worker, which is running, will go on with.
void seax_timer_pause_if_due(SeaxWorker *worker, SeaxTask *task);

#endif
