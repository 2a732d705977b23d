#include "schedule/worker.h"

#include "memory/collected/supply.h"
#include "memory/linear/pool.h"
#include "schedule/budget.h"
#include "schedule/policy.h"
#include "schedule/steal.h"
#include "schedule/timer.h"
#include "trace/trace.h"

// Deeper recursion moves to the heap.
enum { USABLE_STACK_BYTES = 256 << 10 };

static SeaxTask *wait_for_task(SeaxWorker *worker) {
    if (worker->running) {
        worker->running = false;
        seax_scheduler.running--;
        if (seax_scheduler.stopping)
            pthread_cond_signal(&seax_scheduler.worker_stopped);
        seax_timer_note_workers();
    }
    SEAX_TRACED(seax_trace_idle(worker));
    SeaxTask *task = seax_steal_task(worker);
    if (!task)
        return NULL;
    if (worker->lost_pages)
        seax_pool_forget();
    worker->lost_pages = false;
    worker->running = true;
    seax_scheduler.running++;
    seax_timer_note_workers();
    return task;
}

static SeaxTask *run_until_stop(SeaxWorker *worker, SeaxTask *task, uintptr_t stack_limit) {
    seax_timer_pause_if_due(worker, task);
    if (task->needed)
        task->epoch = seax_budget_epoch();
    seax_budget_enter(task->epoch);
    // What was requested during a pause still stands. A slow collection always ends in a tick.
    atomic_store_explicit(&seax_local.stack_limit, worker->requests ? UINTPTR_MAX : stack_limit,
                          memory_order_relaxed);
    seax_offer_work();
    pthread_mutex_unlock(&seax_scheduler.lock);

    SEAX_TRACED(seax_trace_task(worker, task));
    SeaxStop stop;
    bool has_result = seax_task_run(task, &seax_scheduler.tick, &stop);
    SEAX_TRACED(seax_trace_stop(worker, has_result, &stop));

    pthread_mutex_lock(&seax_scheduler.lock);
    worker->stops++;
    return has_result ? seax_after_result(worker, task) : seax_after_stop(worker, task, stop);
}

static void run_while_busy(SeaxWorker *worker, uintptr_t stack_limit) {
    SeaxTask *task = wait_for_task(worker);
    while (task) {
        task = run_until_stop(worker, task, stack_limit);
        SeaxWord result = atomic_load_explicit(&seax_scheduler.result.state, memory_order_relaxed);
        if (result != SEAX_EMPTY && !seax_scheduler.stopping)
            seax_scheduler.on_result();
        if (seax_scheduler.stopping)
            return;
        task = seax_serve_requests(worker, task ? task : seax_take_own_task(worker));
    }
}

void *seax_worker_run(void *argument) {
    SeaxWorker *worker = argument;

    seax_capture_start();
    uintptr_t stack_limit = (uintptr_t)__builtin_frame_address(0) - USABLE_STACK_BYTES;
    pthread_mutex_lock(&seax_scheduler.lock);
    worker->local = &seax_local;
    while (!seax_scheduler.closing)
        run_while_busy(worker, stack_limit);
    pthread_mutex_unlock(&seax_scheduler.lock);
    seax_supply_leave();
    return NULL;
}
