// Tasks waiting for cells, and cells waking them. All of this needs the scheduler's lock. Tasks
// that become runnable go to `queue`.
#ifndef SEAX_RUNTIME_SCHEDULE_WAIT_H
#define SEAX_RUNTIME_SCHEDULE_WAIT_H

#include "schedule/scheduler.h"

// The cell must not be touched afterwards: its reader may already have freed it.
void seax_cell_write(SeaxQueue *queue, SeaxCell *cell, SeaxWord value);
void seax_cell_fail(SeaxQueue *queue, SeaxCell *cell, const char *place, SeaxWord message);

// Returns the cell's state for a reader that has stopped at it; never SEAX_HOLDING.
SeaxWord seax_cell_visit(SeaxQueue *queue, SeaxCell *cell);

// Parks `task`, which has no forks, on an empty cell, and sees to it that the cell's writer runs.
void seax_park(SeaxQueue *queue, SeaxTask *task, SeaxCell *cell);

// Holds a producer until its last chunk, in `chunk`, is read or its next is asked for. `awaited` is
// the cell that it then waits for, if any.
void seax_hold(SeaxTask *task, SeaxCell *chunk, SeaxCell *awaited);

// Lets a task go on if it is held. If it waits for another held task, so does that one, and so on
// up the pipeline.
void seax_release(SeaxQueue *queue, SeaxTask *task);

// Queues a continuation with low priority until `cell` is written.
void seax_defer(SeaxTask *task, SeaxCell *cell);

#endif
