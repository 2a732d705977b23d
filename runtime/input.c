#include "input.h"

#include "collector.h"
#include "services/standard_input.h"
#include "steal.h"
#include "thread.h"
#include "wait.h"

// Under the scheduler's lock.
static struct {
    SeaxCell cell;
    bool started, wanted;
    pthread_cond_t asked;
} watcher = {.asked = PTHREAD_COND_INITIALIZER};

static void *watch(void *unused) {
    pthread_mutex_lock(&seax_scheduler.lock);
    for (;;) {
        while (!watcher.wanted)
            pthread_cond_wait(&watcher.asked, &seax_scheduler.lock);
        pthread_mutex_unlock(&seax_scheduler.lock);
        seax_input_wait();
        pthread_mutex_lock(&seax_scheduler.lock);
        watcher.wanted = false;
        seax_cell_write(&seax_scheduler.preempted, &watcher.cell, SEAX_UNIT);
        seax_offer_work();
    }
    return unused;
}

SeaxCell *seax_input_cell(void) {
    if (!watcher.started) {
        seax_collector_add_roots(&watcher.cell, sizeof watcher.cell);
        seax_thread_start(watch, NULL);
    }
    watcher.started = watcher.wanted = true;
    atomic_store_explicit(&watcher.cell.state, SEAX_EMPTY, memory_order_relaxed);
    pthread_cond_signal(&watcher.asked);
    return &watcher.cell;
}
