#include "schedule/timer.h"

#include "io/output.h"
#include "memory/upkeep.h"
#include "schedule/input.h"
#include "trace/trace.h"

enum { TICK_NANOSECONDS = 2000000 };

// Memory that has been free for about this long goes back to the system.
enum { TRIM_TICKS = 500 };

// Under the scheduler's lock.
static struct {
    pthread_cond_t wakeup, collected;
    size_t paused;     // workers
    size_t since_trim; // ticks
    size_t pauses;     // that have ended
    bool asleep;       // with no tick to come
} timer;

static bool all_have_paused(void) {
    return timer.paused && timer.paused == seax_scheduler.running;
}

void seax_timer_note_workers(void) {
    if (timer.asleep || all_have_paused() || seax_scheduler.closing)
        pthread_cond_signal(&timer.wakeup);
}

void seax_timer_pause_if_due(SeaxWorker *worker, SeaxTask *task) {
    if (!seax_memory_due())
        return;
    if (timer.paused++ == 0)
        seax_request_of_all(SEAX_PAUSED);
    worker->paused_task = task;
    SEAX_TRACED(seax_trace_pause(worker));
    seax_timer_note_workers();
    for (size_t seen = timer.pauses; seen == timer.pauses;)
        pthread_cond_wait(&timer.collected, &seax_scheduler.lock);
    worker->paused_task = NULL;
}

// The lock is held throughout, which keeps out the workers that are not running.
static void collect(void) {
    SEAX_TRACED(seax_trace_collection());
    seax_memory_reclaim();
    SEAX_TRACED(seax_trace_collected());
    timer.paused = 0;
    timer.pauses++;
    pthread_cond_broadcast(&timer.collected);
}

static void trim(void) {
    timer.since_trim = 0;
    seax_memory_trim();
}

// A program that has gone quiet may have freed much just before. It gets two more trims, the second
// of which finds that memory idle, and then the timer sleeps until a worker runs.
static void sleep_while_idle(void) {
    timer.asleep = true;
    for (int trims = timer.since_trim ? 2 : 0;
         !seax_scheduler.running && !seax_scheduler.closing;) {
        if (!trims) {
            pthread_cond_wait(&timer.wakeup, &seax_scheduler.lock);
            continue;
        }
        uint64_t deadline = seax_now() + (uint64_t)TRIM_TICKS * TICK_NANOSECONDS;
        seax_wait_until(&timer.wakeup, deadline);
        if (seax_now() >= deadline) {
            trim();
            trims--;
            // Between calls of a library there must be no collection, but then no task waits for
            // input.
            if (!seax_scheduler.running && seax_input_waiter() && seax_memory_due())
                collect();
        }
    }
    timer.asleep = false;
}

static void tick(void) {
    if (++timer.since_trim == TRIM_TICKS)
        trim();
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
            sleep_while_idle();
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
