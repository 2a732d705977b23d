#include "embed/host.h"

#include <semaphore.h>
#include <signal.h>
#include <unistd.h>

#include "embed/error.h"
#include "embed/turn.h"
#include "memory/collected/collector.h"
#include "memory/upkeep.h"
#include "schedule/steal.h"
#include "schedule/timer.h"
#include "schedule/worker.h"
#include "system/cores.h"
#include "system/fatal.h"
#include "system/surroundings.h"
#include "system/thread.h"

// This needs no lock. Only the host's thread that has the turn uses it, or the timer while that
// thread is waiting for it to start or to end.
static struct {
    size_t starts; // that no stop has undone
    size_t worker_count;
    pthread_t timer, workers[SEAX_MAX_WORKERS];
    sem_t ready;
    int start_error;
} host;

// The process in which the runtime is started, or zero. A child of `fork` has none of its threads.
static _Atomic pid_t owner;

// If a task is refused memory, seax_out_of_memory jumps back here. The call is then halted without
// a result, which its caller reports as an error, and the worker starts afresh.
static void *work_and_survive(void *worker) {
    jmp_buf escape;
    if (setjmp(escape)) {
        pthread_mutex_lock(&seax_scheduler.lock);
        seax_scheduler_halt();
        pthread_mutex_unlock(&seax_scheduler.lock);
    }
    seax_settle_guest_thread();
    seax_escape = &escape;
    seax_worker_run(worker);
    seax_escape = NULL;
    return NULL;
}

static void *work(void *worker) {
    seax_collector_run_worker(work_and_survive, worker, &seax_scheduler.lock);
    return NULL;
}

static void dismiss_workers(void) {
    pthread_mutex_lock(&seax_scheduler.lock);
    seax_scheduler.closing = true;
    seax_dismiss_idle_workers();
    seax_timer_note_workers();
    pthread_mutex_unlock(&seax_scheduler.lock);
}

// Returns how many it has started.
static size_t start_workers(void) {
    for (size_t i = 0; i < host.worker_count; i++) {
        host.start_error = seax_thread_try(&host.workers[i], work, &seax_scheduler.workers[i]);
        if (host.start_error) {
            dismiss_workers();
            return i;
        }
    }
    return host.worker_count;
}

// The timer's thread also sets up the runtime and takes it down, since the collector must be
// started by the thread that will run it.
static void *keep_time(void *unused) {
    size_t cores = seax_available_cores();
    if (!host.worker_count)
        host.worker_count = cores < SEAX_MAX_WORKERS ? cores : SEAX_MAX_WORKERS;
    seax_collector_attach(host.worker_count < cores ? host.worker_count : cores);

    seax_scheduler_init(host.worker_count, cores);
    seax_scheduler.on_result = seax_scheduler_halt;
    seax_timer_init();
    size_t started = start_workers();
    sem_post(&host.ready);

    seax_timer_run();

    for (size_t i = 0; i < started; i++)
        pthread_join(host.workers[i], NULL);
    seax_scheduler_free();
    seax_memory_release_all();
    seax_collector_detach();
    return unused;
}

// Returns an `errno`, or zero.
static int start_threads(size_t worker_count) {
    host.worker_count = worker_count;
    sem_init(&host.ready, 0, 0);
    sigset_t mask;
    seax_block_host_signals(&mask); // for the new threads to inherit
    int error = seax_thread_try(&host.timer, keep_time, NULL);
    while (!error && sem_wait(&host.ready) != 0)
        continue;
    pthread_sigmask(SIG_SETMASK, &mask, NULL);
    sem_destroy(&host.ready);
    if (!error && host.start_error)
        pthread_join(host.timer, NULL);
    return error ? error : host.start_error;
}

// Refuses two callers that would wait for ever: an extern, since the call that it is part of has
// the turn, and the child of a `fork`, since it has no workers.
static SeaxStatus take_turn(void) {
    if (seax_escape) // only workers have one
        return seax_error(SEAX_ERROR_STATE, "a function that Seax has called cannot call Seax");
    pid_t process = owner;
    if (process && process != getpid())
        return seax_error(SEAX_ERROR_STATE,
                          "the runtime's threads did not survive `fork`; start it only afterwards");
    seax_turn_take();
    return SEAX_OK;
}

SeaxStatus seax_host_enter(void) {
    SeaxStatus status = take_turn();
    if (status != SEAX_OK || host.starts)
        return status;
    seax_turn_pass();
    return seax_error(SEAX_ERROR_STATE, "the runtime is not started; call seax_start first");
}

static SeaxStatus start(size_t worker_count) {
    if (seax_collector_is_taken())
        return seax_error(SEAX_ERROR_STATE,
                          "the program uses Boehm GC itself, and Seax cannot share it");
    int error = start_threads(worker_count);
    if (error)
        return seax_error(SEAX_ERROR_RESOURCES, "cannot start a thread: %s", seax_reason(error));
    owner = getpid();
    return SEAX_OK;
}

SeaxStatus seax_start(int workers) {
    if (workers < 0 || workers > SEAX_MAX_WORKERS)
        return seax_error(SEAX_ERROR_ARGUMENT, "the number of workers must be from 0 to %d, not %d",
                          SEAX_MAX_WORKERS, workers);
    SeaxStatus status = take_turn();
    if (status != SEAX_OK)
        return status;
    status = host.starts ? SEAX_OK : start((size_t)workers);
    host.starts += status == SEAX_OK;
    seax_turn_pass();
    return status;
}

SeaxStatus seax_stop(void) {
    SeaxStatus status = seax_host_enter();
    if (status != SEAX_OK)
        return status;
    if (--host.starts == 0) {
        dismiss_workers();
        pthread_join(host.timer, NULL);
        owner = 0;
    }
    seax_turn_pass();
    return SEAX_OK;
}
