#include "timer.h"

#include <time.h>

#include "collector.h"
#include "output.h"
#include "worker.h"

enum {
    TICK_NANOSECONDS = 2000000,
    // A program that ends sooner than this never pays for more than one worker.
    SOLO_NANOSECONDS = 200000,
};

static pthread_cond_t resumed = PTHREAD_COND_INITIALIZER;

void seax_timer_resume(void) {
    pthread_cond_signal(&resumed);
}

static void pause_for(long nanoseconds) {
    nanosleep(&(struct timespec){.tv_nsec = nanoseconds}, NULL);
}

static void tick(void) {
    pthread_mutex_lock(&seax_scheduler.lock);
    seax_scheduler.tick++;
    for (size_t i = 0; i < seax_scheduler.worker_count; i++)
        if (seax_scheduler.workers[i].running)
            seax_request(&seax_scheduler.workers[i], SEAX_TICKED);
    pthread_mutex_unlock(&seax_scheduler.lock);
}

static void wait_while_nothing_runs(void) {
    pthread_mutex_lock(&seax_scheduler.lock);
    while (!seax_scheduler.running)
        pthread_cond_wait(&resumed, &seax_scheduler.lock);
    pthread_mutex_unlock(&seax_scheduler.lock);
}

static void *keep_time(void *unused) {
    seax_worker_start(&seax_scheduler.workers[0]);
    pause_for(SOLO_NANOSECONDS);
    for (size_t i = 1; i < seax_scheduler.worker_count; i++)
        seax_worker_start(&seax_scheduler.workers[i]);
    for (;;) {
        wait_while_nothing_runs();
        pause_for(TICK_NANOSECONDS);
        tick();
        seax_output_flush_if_free();
    }
    return unused;
}

void seax_timer_run(void) {
    seax_collector_while_waiting(keep_time, NULL);
    __builtin_unreachable();
}
