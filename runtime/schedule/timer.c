#include "schedule/timer.h"

#include "io/output.h"
#include "memory/collector.h"
#include "trace/trace.h"

enum { TICK_NANOSECONDS = 2000000 };

// Under the scheduler's lock.
static struct {
    pthread_cond_t wakeup, collected;
    size_t paused; // workers
    bool asleep;   // with no tick to come
} timer;

static bool all_have_paused(void) {
    return timer.paused && timer.paused == seax_scheduler.running;
}

void seax_timer_note_workers(void) {
    if (timer.asleep || all_have_paused() || seax_scheduler.closing)
        pthread_cond_signal(&timer.wakeup);
}

void seax_timer_pause_if_due(SeaxWorker *worker, SeaxTask *task) {
    if (!seax_collector_due())
        return;
    if (timer.paused++ == 0)
        seax_request_of_all(SEAX_PAUSED);
    worker->paused_task = task;
    SEAX_TRACED(seax_trace_pause(worker));
    seax_timer_note_workers();
    for (size_t seen = seax_collector_collections(); seen == seax_collector_collections();)
        pthread_cond_wait(&timer.collected, &seax_scheduler.lock);
    worker->paused_task = NULL;
}

// The lock is held throughout, which keeps out the workers that are not running.
static void collect(void) {
    SEAX_TRACED(seax_trace_collection());
    seax_collector_collect();
    SEAX_TRACED(seax_trace_collected());
    timer.paused = 0;
    pthread_cond_broadcast(&timer.collected);
}

static void tick(void) {
    seax_scheduler.tick++;
    seax_request_of_all(SEAX_TICKED);
    pthread_mutex_unlock(&seax_scheduler.lock);
    seax_output_flush_if_free();
    pthread_mutex_lock(&seax_scheduler.lock);
}

void seax_timer_init(void) {
    seax_condition_init(&timer.wakeup);
    seax_condition_init(&timer.collected);
}

void seax_timer_run(void) {
    pthread_mutex_lock(&seax_scheduler.lock);
    for (uint64_t next_tick = seax_now() + TICK_NANOSECONDS; !seax_scheduler.closing;) {
        if (all_have_paused()) {
            collect();
        } else if (!seax_scheduler.running) {
            timer.asleep = true;
            pthread_cond_wait(&timer.wakeup, &seax_scheduler.lock);
            timer.asleep = false;
        } else if (seax_now() < next_tick) {
            seax_wait_until(&timer.wakeup, next_tick);
        } else {
            tick();
            next_tick = seax_now() + TICK_NANOSECONDS;
        }
    }
    pthread_cond_destroy(&timer.wakeup);
    pthread_cond_destroy(&timer.collected);
    pthread_mutex_unlock(&seax_scheduler.lock);
}
