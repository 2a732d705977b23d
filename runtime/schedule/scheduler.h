// The state that workers share. A worker is a thread that runs tasks.
//
// These terms are used throughout this folder. Take the concurrent cut `x <- P; Q`.
//
// - P is the *writer* of `x`. It starts as a plain call, with no task and no cell.
// - If the worker stops inside P, the frames of Q are saved as a *fork* (frame.h).
// - To *promote* the fork is to make a cell for `x` and split the task in two. One part goes on
//   with P and writes the cell. The other, the *rest*, runs Q.
// - A task is *needed* if the program's result waits for it, directly or through other tasks.
// - A *producer* is a writer that makes a stream or list. It hands that over to its readers in
//   *chunks* of many elements, so that only the end of each chunk needs a cell.
//
// One lock guards all of this state, every task that is not running, and every change to a cell.
// One is enough because a task is made only for a good deal of work, so the lock is seldom taken.
#ifndef SEAX_RUNTIME_SCHEDULE_SCHEDULER_H
#define SEAX_RUNTIME_SCHEDULE_SCHEDULER_H

#include <pthread.h>
#include <stdalign.h>

#include "schedule/queue.h"

enum {
    // Data that different cores write is kept this many bytes apart, so that it shares no line.
    SEAX_CACHE_LINE = 64,
    // How often a worker stops to make one batch of tasks for a thief. That gives a few dozen
    // tasks: enough to repay the request, and few enough to cost little if it does not.
    SEAX_BATCH_STOPS = 64
};

// The bits of a worker's `requests`: why it has been told to stop at its next poll.
enum {
    SEAX_ASKED = 1,          // an idle worker wants a task
    SEAX_TICKED = 2,         // the timer has ticked
    SEAX_PAUSED = 4,         // a collection is due, or the scheduler is stopping
    SEAX_ASKED_FOR_MANY = 8, // an idle worker wants a batch of tasks
    SEAX_BATCHING = 16       // this worker is in the middle of making that batch
};

typedef struct SeaxWorker {
    alignas(SEAX_CACHE_LINE) SeaxQueue queue; // its owner takes the newest, a thief the oldest
    SeaxLocal *local;                         // NULL until its thread has started
    SeaxTask *paused_task;                    // during a collection, so that it is not freed
    bool running;
    bool lost_pages; // its pages of linear blocks were taken back while it was idle
    unsigned requests;
    unsigned batch_stops; // how many stops are left of the batch that it is making
    bool batch_blocked;   // the last step of that batch blocked on a read
    uint64_t busy_since;  // the time of its last steal, as thief or victim
    size_t stops;         // how often its tasks have stopped since then
    pthread_cond_t wakeup;
    struct SeaxWorker *next_sleeper;
} SeaxWorker;

typedef struct {
    size_t tasks, steals, blocked_reads;
} SeaxCounts;

typedef struct {
    pthread_mutex_t lock;
    // The task without which the result cannot come. Start at the task that writes the result. If
    // it waits for a cell, go to that cell's writer, and so on: this is the last of that chain. It
    // is NULL while the last one waits for input.
    SeaxTask *needed;
    SeaxTask *io_tasks;             // the one whose turn is next; see io_tasks.h
    size_t running;                 // workers
    size_t queued, queued_deferred; // tasks
    size_t woken;                   // readers, since the last tick that was served
    SeaxCounts counts;
    SeaxQueue preempted; // tasks that a tick took off their worker
    SeaxQueue deferred;  // tasks that would probably block if run now; see seax_defer

    _Atomic size_t tick;
    SeaxWorker *workers;
    size_t worker_count, cores;
    bool stopping;                 // workers leave their tasks at the next poll, and take no others
    bool closing;                  // workers and the timer end
    pthread_cond_t worker_stopped; // signalled while stopping
    SeaxCell result;
    void (*on_result)(void); // ends the process or, in a library, calls seax_scheduler_halt
} SeaxScheduler;

extern SeaxScheduler seax_scheduler;

void seax_scheduler_init(size_t worker_count, size_t cores);

// Only after the workers have ended.
void seax_scheduler_free(void);

// Nanoseconds from a fixed moment.
uint64_t seax_now(void);

// The first makes a condition variable that uses the clock of seax_now. The second waits on one
// until it is signalled or the deadline comes, and releases the scheduler's lock meanwhile.
void seax_condition_init(pthread_cond_t *condition);
void seax_wait_until(pthread_cond_t *condition, uint64_t deadline);

// ---- The functions below need the lock.

// Queues the task that writes the result.
void seax_scheduler_begin(SeaxQueue *queue, SeaxTask *task);

// Sets `stopping`, and tells every running worker to leave its task.
void seax_scheduler_halt(void);

// Forgets the result and every task, and clears `stopping`, so that a library can take its next
// call. Only after seax_scheduler_halt, once no worker runs.
void seax_scheduler_drop_tasks(void);

void seax_enqueue(SeaxQueue *queue, SeaxTask *task);

// Takes a queued task out of whichever queue it is in, and returns it as running.
SeaxTask *seax_dequeue(SeaxTask *task);

// Splits the task at that fork, as seax_task_split does: `task` goes on as the writer, and the rest
// is returned. If the task was needed, only the rest now is, since it may never read the new cell.
SeaxTask *seax_promote(SeaxTask *task, SeaxFork *fork);

// Makes a running worker, or all of them, stop at the next poll and serve the request.
void seax_request(SeaxWorker *worker, unsigned request);
void seax_request_of_all(unsigned request);

#endif
