// SEAX_TRACE: what each worker did, in the Chrome trace format.
//
// Each worker has a lane, and so has the collector. A lane is a row of spans, and each span lasts
// until the next begins. Events are recorded only by the scheduler, so generated code is the same
// whether or not it is traced. The trace has a lock of its own, under which no other is taken, so
// these functions may be called with any lock held.
#ifndef SEAX_RUNTIME_TRACE_TRACE_H
#define SEAX_RUNTIME_TRACE_TRACE_H

#include "schedule/scheduler.h"

// Set before any worker starts.
extern bool seax_tracing;

#define SEAX_TRACED(event) (SEAX_UNLIKELY(seax_tracing) ? (event) : (void)0)

// Starts tracing if SEAX_TRACE is set. Ends the process with status 2 if it cannot be written.
void seax_trace_start(void);

// Ends the open spans and the file. Returns false if it could not be written.
bool seax_trace_end(void);

// Each of the rest is called through SEAX_TRACED.

// These begin a span.
void seax_trace_task(const SeaxWorker *worker, const SeaxTask *task);
void seax_trace_idle(const SeaxWorker *worker);
void seax_trace_pause(const SeaxWorker *worker);
void seax_trace_collection(void);

// These end one.
void seax_trace_stop(const SeaxWorker *worker, bool has_result, const SeaxStop *stop);
void seax_trace_collected(void);

// These mark a moment.
void seax_trace_steal(const SeaxWorker *thief, const SeaxTask *task, const SeaxWorker *victim);
void seax_trace_wait(const SeaxWorker *worker, const SeaxTask *task);

#endif
