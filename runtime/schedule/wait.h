// Tasks waiting for cells, and cells waking them. All of this needs the scheduler's lock. Tasks
// that become runnable go to `queue`.
#ifndef SEAX_RUNTIME_SCHEDULE_WAIT_H
#define SEAX_RUNTIME_SCHEDULE_WAIT_H

#include "schedule/scheduler.h"

// These fill a cell, with a value or a failure, and wake the tasks that wait for it. The cell must
// not be touched afterwards: a reader takes no lock, and may already have freed it.
void seax_cell_write(SeaxQueue *queue, SeaxCell *cell, SeaxWord value);
void seax_cell_fail(SeaxQueue *queue, SeaxCell *cell, const SeaxFailure *failure, SeaxWord message);

// Returns the state of a cell at which a reader has stopped. If that is SEAX_HOLDING, the reader
// has reached a stream's latest chunk: the producer is released, and the cell becomes SEAX_WRITTEN.
SeaxWord seax_cell_visit(SeaxQueue *queue, SeaxCell *cell);

// Parks `task`, which has no forks, on an empty cell, and sees to it that the cell's writer runs.
void seax_park(SeaxQueue *queue, SeaxTask *task, SeaxCell *cell);

// Keeps a stream's producer from getting further ahead. It goes on when a reader reaches `chunk`,
// the cell of the chunk that it has just made, or waits for the next one. If the producer was
// itself blocked on a cell, that is `awaited`, and it will then wait for that first.
void seax_hold(SeaxTask *task, SeaxCell *chunk, SeaxCell *awaited);

// Lets a task go on if it is held. It may be blocked on the output of another held task, as `map`
// can be in `sum(map(f, numbers()))`. Then that one is released too, and so on up the pipeline.
void seax_release(SeaxQueue *queue, SeaxTask *task);

// Sets a task aside until `cell` is written, because it would probably block before then. Unlike a
// parked task it can run, so a tick or an idle worker may take it sooner.
void seax_defer(SeaxTask *task, SeaxCell *cell);

#endif
