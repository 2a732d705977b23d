// The state that workers share. One lock guards all of it, every task that is not running, and
// every change to a cell: a task is made only for a good deal of work, so the lock is seldom taken.
#ifndef SEAX_RUNTIME_SCHEDULE_SCHEDULER_H
#define SEAX_RUNTIME_SCHEDULE_SCHEDULER_H

#include <pthread.h>
#include <stdalign.h>

#include "schedule/queue.h"

enum { SEAX_CACHE_LINE = 64, SEAX_BATCH_STOPS = 64 };

// Why a worker's stack limit was raised.
enum {
    SEAX_ASKED = 1,
    SEAX_TICKED = 2,
    SEAX_PAUSED = 4,
    SEAX_ASKED_FOR_MANY = 8,
    SEAX_BATCHING = 16
};

typedef struct SeaxWorker {
    alignas(SEAX_CACHE_LINE) SeaxQueue queue; // its owner takes the newest, a thief the oldest
    SeaxLocal *local;                         // NULL until its thread has started
    SeaxTask *paused_task;                    // kept here for the collector to see
    bool running;
    bool lost_pages; // the depot has taken them back since it last ran
    unsigned requests;
    unsigned batch_stops; // left, in making a batch of tasks for a thief
    bool batch_blocked;   // its last fork was that of a blocked reader
    uint64_t busy_since;  // its last steal, as thief or victim
    size_t stops;         // of its tasks, since then
    pthread_cond_t wakeup;
    struct SeaxWorker *next_sleeper;
} SeaxWorker;

typedef struct {
    size_t tasks, steals, blocked_reads;
} SeaxCounts;

typedef struct {
    pthread_mutex_t lock;
    // The one task that must run: the end of the chain from the result, through the cell that each
    // task waits for, to that cell's writer. NULL while the chain ends in input.
    SeaxTask *needed;
    SeaxTask *io_tasks;             // the one whose turn is next; see io_tasks.h
    size_t running;                 // workers
    size_t queued, queued_deferred; // tasks
    size_t woken;                   // readers, since the last tick that was served
    SeaxCounts counts;
    SeaxQueue preempted; // tasks that a tick took off their worker
    SeaxQueue deferred;  // continuations of blocked readers

    _Atomic size_t tick;
    SeaxWorker *workers;
    size_t worker_count, cores;
    bool stopping;                 // workers leave their tasks at the next poll, and take no others
    bool closing;                  // workers and the timer end
    pthread_cond_t worker_stopped; // signalled while stopping
    SeaxCell result;
    void (*on_result)(void); // ends the process, or halts
} SeaxScheduler;

extern SeaxScheduler seax_scheduler;

void seax_scheduler_init(size_t worker_count, size_t cores);

// Only after the workers have ended.
void seax_scheduler_free(void);

// Nanoseconds from a fixed moment.
uint64_t seax_now(void);

// A condition whose timed waits go by seax_now, and such a wait, on the scheduler's lock.
void seax_condition_init(pthread_cond_t *condition);
void seax_wait_until(pthread_cond_t *condition, uint64_t deadline);

// The rest needs the lock.

// Queues the task that writes the result.
void seax_scheduler_begin(SeaxQueue *queue, SeaxTask *task);

// Starts `stopping`.
void seax_scheduler_halt(void);

// Ends it, once no worker runs, and forgets the result and every task.
void seax_scheduler_drop_tasks(void);

void seax_enqueue(SeaxQueue *queue, SeaxTask *task);

// Takes a queued task out of whichever queue it is in, and returns it as running.
SeaxTask *seax_dequeue(SeaxTask *task);

// Splits the task at that fork, as seax_task_split does, and keeps track of which part is needed.
SeaxTask *seax_promote(SeaxTask *task, SeaxFork *fork);

// Makes a running worker stop at its next poll.
void seax_request(SeaxWorker *worker, unsigned request);
void seax_request_of_all(unsigned request);

#endif
