// Tasks: continuations with a cell to write. Nothing here is shared between threads by itself.
#ifndef SEAX_RUNTIME_SCHEDULE_TASK_H
#define SEAX_RUNTIME_SCHEDULE_TASK_H

#include "schedule/frame.h"

typedef enum {
    SEAX_RUNNING,
    SEAX_QUEUED,
    SEAX_PARKED, // among the waiters of `awaited`; it has no forks
    SEAX_HELD,   // until anyone asks for its cell: a by-name cut, or a producer far enough ahead
    SEAX_ASLEEP, // until its cell is needed: it has outgrown the budget
} SeaxTaskState;

typedef struct SeaxQueue SeaxQueue;

struct SeaxTask {
    SeaxStack stack;
    SeaxCell *destination;
    SeaxCell *awaited;
    SeaxCell *behind; // the cell whose `successor` or `deferred` it is
    SeaxQueue *queue;
    SeaxQueue *home;                 // of a stream's producer: that of the worker that last ran it
    SeaxTask *older, *newer;         // in its queue; `older` also links a cell's waiters
    SeaxTask *previous_io, *next_io; // in the ring of those that may use `io`
    const char *started_by;          // the `callers` of the cut whose writer it is
    uint64_t queued_at;
    size_t held_since;       // a tick
    uint32_t early_releases; // how often it was let go before its reader came
    SeaxTaskState state;
    unsigned epoch;
    bool needed;          // the result waits for it, directly or through parked tasks
    bool does_io;         // it is, or is part of, a future that may use `io`
    bool streaming;       // its destination is the tail of a chunk that it has handed over
    uint8_t impatience;   // how many ticks in a row have found it needed and deferred
    uint32_t eager_reads; // blocked reads left whose continuation is not deferred
    SeaxWord values[SEAX_MAX_RESULTS];
};

// A running task that resumes `frame` and writes an empty cell.
SeaxTask *seax_task_new(SeaxFrame *frame, SeaxCell *destination);
SeaxTask *seax_task_init(SeaxTask *task, SeaxFrame *frame, SeaxCell *destination);
void seax_task_free(SeaxTask *task);

// Promotes a fork. `task` keeps the writer's part and gets a new cell;
// the task returned has the rest, and the old destination.
SeaxTask *seax_task_split(SeaxTask *task, SeaxFork *fork);

// Resumes frames until the task has its result, or unwinds, or the worker's attention is wanted.
// Returns whether it has the result, in `values[0]`.
bool seax_task_run(SeaxTask *task, const _Atomic size_t *tick, SeaxStop *stop);

// The first makes it held or asleep. The second is called before its state next changes.
void seax_task_lie_dormant(SeaxTask *task, SeaxTaskState state);
void seax_task_rouse(const SeaxTask *task);

// Drops the frames up to the innermost fork.
void seax_task_drop_top(SeaxTask *task);

#endif
