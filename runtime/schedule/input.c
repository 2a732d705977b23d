#include "schedule/input.h"

#include <sys/eventfd.h>

#include "io/files.h"
#include "memory/collected/collector.h"
#include "schedule/steal.h"
#include "schedule/wait.h"
#include "system/thread.h"

// Under the scheduler's lock.
static struct {
    SeaxCell cell;
    bool started, wanted;
    int descriptor;
    int interrupter; // readable if the wait for `descriptor` should end regardless
    pthread_cond_t asked;
} watcher = {.asked = PTHREAD_COND_INITIALIZER};

// The watcher's thread. It sleeps in `poll`, so that no worker has to.
static void *watch(void *unused) {
    pthread_mutex_lock(&seax_scheduler.lock);
    for (;;) {
        while (!watcher.wanted)
            pthread_cond_wait(&watcher.asked, &seax_scheduler.lock);
        int descriptor = watcher.descriptor;
        pthread_mutex_unlock(&seax_scheduler.lock);
        seax_await_descriptors(descriptor, watcher.interrupter);
        pthread_mutex_lock(&seax_scheduler.lock);
        eventfd_read(watcher.interrupter, &(eventfd_t){0});
        watcher.wanted = false;
        seax_cell_write(&seax_scheduler.preempted, &watcher.cell, SEAX_UNIT);
        seax_offer_work();
    }
    return unused;
}

SeaxCell *seax_input_cell(void) {
    if (!watcher.started) {
        seax_collector_add_roots(&watcher.cell, sizeof watcher.cell);
        watcher.interrupter = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
        seax_thread_start(watch, NULL);
    }
    watcher.started = watcher.wanted = true;
    watcher.descriptor = seax_lacking_descriptor();
    atomic_store_explicit(&watcher.cell.state, SEAX_EMPTY, memory_order_relaxed);
    pthread_cond_signal(&watcher.asked);
    return &watcher.cell;
}

// The watcher may write the cell after the next call has begun to wait on it. That does no harm:
// the reader finds that there is still no input, and asks for its own file to be watched.
void seax_input_abandon(void) {
    watcher.cell.waiters = NULL;
    if (watcher.wanted)
        eventfd_write(watcher.interrupter, 1);
}

const SeaxTask *seax_input_waiter(void) {
    return watcher.cell.waiters;
}
