#include "schedule/scheduler.h"

#include <seax/services.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "memory/collected/collector.h"
#include "schedule/budget.h"
#include "schedule/io_tasks.h"
#include "system/fatal.h"

static const uint64_t SECOND = 1000000000;

// The lock is held only briefly, so it is adaptive: a thread that finds it taken spins for a moment
// before it goes to sleep, which usually saves two system calls.
SeaxScheduler seax_scheduler = {.lock = PTHREAD_ADAPTIVE_MUTEX_INITIALIZER_NP,
                                .worker_stopped = PTHREAD_COND_INITIALIZER};

void seax_scheduler_init(size_t worker_count, size_t cores) {
    size_t bytes = worker_count * sizeof(SeaxWorker);
    SeaxWorker *workers = aligned_alloc(alignof(SeaxWorker), bytes);
    if (!workers)
        seax_out_of_memory();
    memset(workers, 0, bytes);
    for (size_t i = 0; i < worker_count; i++)
        seax_condition_init(&workers[i].wakeup);
    seax_collector_add_roots(workers, bytes);
    seax_collector_add_roots(&seax_scheduler, sizeof seax_scheduler);
    // No worker runs yet, but the lock is needed. A library can be started a second time, and the
    // thread that waits for input may be left from the first, and be looking at the scheduler.
    pthread_mutex_lock(&seax_scheduler.lock);
    seax_scheduler.workers = workers;
    seax_scheduler.worker_count = worker_count;
    seax_scheduler.cores = cores;
    seax_scheduler.closing = false;
    pthread_mutex_unlock(&seax_scheduler.lock);
}

void seax_scheduler_free(void) {
    for (size_t i = 0; i < seax_scheduler.worker_count; i++)
        pthread_cond_destroy(&seax_scheduler.workers[i].wakeup);
    seax_collector_remove_roots(seax_scheduler.workers,
                                seax_scheduler.worker_count * sizeof(SeaxWorker));
    free(seax_scheduler.workers);
}

int64_t seax_worker_count(void) {
    return (int64_t)seax_scheduler.worker_count;
}

uint64_t seax_now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (uint64_t)time.tv_sec * SECOND + (uint64_t)time.tv_nsec;
}

void seax_condition_init(pthread_cond_t *condition) {
    pthread_condattr_t attributes;
    pthread_condattr_init(&attributes);
    pthread_condattr_setclock(&attributes, CLOCK_MONOTONIC);
    pthread_cond_init(condition, &attributes);
    pthread_condattr_destroy(&attributes);
}

void seax_wait_until(pthread_cond_t *condition, uint64_t deadline) {
    struct timespec time = {(time_t)(deadline / SECOND), (long)(deadline % SECOND)};
    pthread_cond_timedwait(condition, &seax_scheduler.lock, &time);
}

void seax_scheduler_begin(SeaxQueue *queue, SeaxTask *task) {
    task->needed = true;
    seax_scheduler.needed = task;
    seax_enqueue(queue, task);
}

void seax_scheduler_halt(void) {
    seax_scheduler.stopping = true;
    seax_request_of_all(SEAX_PAUSED);
}

void seax_scheduler_drop_tasks(void) {
    for (size_t i = 0; i < seax_scheduler.worker_count; i++) {
        SeaxWorker *worker = &seax_scheduler.workers[i];
        worker->queue = (SeaxQueue){0};
        worker->requests = worker->batch_stops = 0;
        worker->lost_pages = true;
    }
    seax_scheduler.preempted = seax_scheduler.deferred = (SeaxQueue){0};
    seax_scheduler.queued = seax_scheduler.queued_deferred = seax_scheduler.woken = 0;
    seax_scheduler.needed = seax_scheduler.io_tasks = NULL;
    seax_scheduler.result = (SeaxCell){0};
    seax_scheduler.stopping = false;
}

void seax_enqueue(SeaxQueue *queue, SeaxTask *task) {
    seax_task_rouse(task);
    task->state = SEAX_QUEUED;
    task->queued_at = 0;
    seax_queue_push(queue, task);
    seax_scheduler.queued++;
    seax_scheduler.queued_deferred += queue == &seax_scheduler.deferred;
}

SeaxTask *seax_dequeue(SeaxTask *task) {
    if (task->behind) {
        task->behind->deferred = NULL;
        task->behind = NULL;
    }
    seax_scheduler.queued_deferred -= task->queue == &seax_scheduler.deferred;
    seax_queue_remove(task);
    seax_scheduler.queued--;
    task->state = SEAX_RUNNING;
    return task;
}

SeaxTask *seax_promote(SeaxTask *task, SeaxFork *fork) {
    if (task->needed)
        task->epoch = seax_budget_epoch();
    seax_io_task_remove(task);
    SeaxTask *rest = seax_task_split(task, fork);
    seax_io_task_add(task);
    seax_io_task_add(rest);
    if (rest->needed)
        seax_scheduler.needed = rest;
    seax_scheduler.counts.tasks++;
    return rest;
}

void seax_request(SeaxWorker *worker, unsigned request) {
    worker->requests |= request;
    seax_stop_soon(worker->local);
}

void seax_request_of_all(unsigned request) {
    for (size_t i = 0; i < seax_scheduler.worker_count; i++)
        if (seax_scheduler.workers[i].running)
            seax_request(&seax_scheduler.workers[i], request);
}
