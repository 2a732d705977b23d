// Of the idle workers only one, the seeker, looks for work; the others sleep until it has found
// some. The seeker asks running workers to promote a fork, less and less often while that is
// futile.
#include "schedule/steal.h"

#include <string.h>

#include "trace/trace.h"

// Times are in nanoseconds.
enum {
    GRACE = 2000,           // a task is left this long for its owner, who may be about to run it
    LEAST_PATIENCE = 10000, // between two requests
    FREE_REQUESTS = 6,      // futile requests before the patience starts to double
    MOST_DOUBLINGS = 8,
    LONGEST_SPIN = 50000, // a shorter wait is not worth a system call
    WORTHWHILE = 30000,   // a request paid off if it kept both workers busy this long
    STOP_COST = 1500,     // of a trip through the scheduler
    SINGLE_REQUESTS = 2,  // futile requests before the seeker asks for a batch of tasks
    MOST_BATCH_DOUBLINGS = 13,
};

// Workers beyond the number of cores would only take turns with the others, so they join in during
// one tick in this many, and stay while they have work.
enum { CROWDING_PERIOD = 32 };

static struct {
    SeaxWorker *seeker, *sleepers;
    bool seeker_asleep;
    unsigned futile_requests, futile_batches;
    uint64_t next_request, next_batch;
    bool asked_for_batch; // last time
    int64_t gained;       // work done on tasks stolen since the last request, less what they cost
    size_t last_victim;
} idle;

// Changes when tasks are offered, so that the seeker can spin without the lock.
static alignas(SEAX_CACHE_LINE) _Atomic unsigned offers;

static uint64_t patience(void) {
    unsigned doublings =
        idle.futile_requests > FREE_REQUESTS ? idle.futile_requests - FREE_REQUESTS : 0;
    return (uint64_t)LEAST_PATIENCE << doublings;
}

static void count_request(void) {
    idle.futile_requests += idle.futile_requests < FREE_REQUESTS + MOST_DOUBLINGS;
}

static bool has_room_to_run(void) {
    return seax_scheduler.running < seax_scheduler.cores ||
           seax_scheduler.tick % CROWDING_PERIOD == 0;
}

SeaxTask *seax_take_own_task(SeaxWorker *worker) {
    SeaxTask *needed = seax_scheduler.needed;
    if (needed && (needed->queue == &worker->queue || needed->queue == &seax_scheduler.preempted))
        return seax_dequeue(needed);
    if (worker->queue.newest)
        return seax_dequeue(worker->queue.newest);
    return seax_scheduler.preempted.newest ? seax_dequeue(seax_scheduler.preempted.newest) : NULL;
}

// Whether a task has been seen in its queue for `delay`. If not, brings `*deadline` forward to
// then.
static bool has_waited(SeaxTask *task, uint64_t delay, uint64_t now, uint64_t *deadline) {
    if (!task->queued_at)
        task->queued_at = now;
    uint64_t ripe = task->queued_at + delay;
    *deadline = ripe < *deadline ? ripe : *deadline;
    return ripe <= now || !seax_scheduler.running;
}

static void start_clock(SeaxWorker *worker, uint64_t now) {
    worker->busy_since = now;
    worker->stops = 0;
}

static SeaxTask *steal(SeaxWorker *thief, uint64_t now, uint64_t *deadline) {
    for (size_t i = 0; seax_scheduler.queued && i < seax_scheduler.worker_count; i++) {
        SeaxWorker *victim = &seax_scheduler.workers[i];
        SeaxTask *task = victim->queue.oldest;
        bool has_plenty = task && task->newer && task->newer->newer;
        if (has_plenty || (task && has_waited(task, GRACE, now, deadline))) {
            start_clock(thief, now);
            start_clock(victim, now);
            seax_scheduler.counts.steals++;
            SEAX_TRACED(seax_trace_steal(thief, task, victim));
            return seax_dequeue(task);
        }
    }
    SeaxTask *deferred = seax_scheduler.deferred.oldest;
    if (!deferred || !has_waited(deferred, patience(), now, deadline))
        return NULL;
    start_clock(thief, now);
    count_request();
    return seax_dequeue(deferred);
}

static void ask_next_victim(uint64_t now) {
    SeaxWorker *victim;
    do {
        idle.last_victim = (idle.last_victim + 1) % seax_scheduler.worker_count;
        victim = &seax_scheduler.workers[idle.last_victim];
    } while (!victim->running);
    bool batch = idle.futile_requests >= SINGLE_REQUESTS && now >= idle.next_batch;
    seax_request(victim, batch ? SEAX_ASKED | SEAX_ASKED_FOR_MANY : SEAX_ASKED);
    idle.asked_for_batch = batch;
    idle.gained = batch ? -SEAX_BATCH_STOPS * STOP_COST / 2 : 0;
    if (batch) {
        idle.futile_batches += idle.futile_batches < MOST_BATCH_DOUBLINGS;
        idle.next_batch = now + ((uint64_t)LEAST_PATIENCE << idle.futile_batches);
    }
    count_request();
    idle.next_request = now + patience();
}

static void spin_until(uint64_t deadline) {
    unsigned seen = offers;
    pthread_mutex_unlock(&seax_scheduler.lock);
    while (offers == seen && seax_now() < deadline)
        continue;
    pthread_mutex_lock(&seax_scheduler.lock);
}

static void seeker_waits(SeaxWorker *worker, uint64_t now, uint64_t deadline) {
    if (deadline - now <= LONGEST_SPIN) {
        spin_until(deadline);
        return;
    }
    idle.seeker_asleep = true;
    seax_wait_until(&worker->wakeup, deadline);
    idle.seeker_asleep = false;
}

static void sleep_deeply(SeaxWorker *worker) {
    if (idle.seeker == worker)
        idle.seeker = NULL;
    worker->next_sleeper = idle.sleepers;
    idle.sleepers = worker;
    while (idle.seeker != worker && !seax_scheduler.closing)
        pthread_cond_wait(&worker->wakeup, &seax_scheduler.lock);
}

static SeaxTask *seek(SeaxWorker *worker) {
    uint64_t now = seax_now();
    uint64_t deadline = UINT64_MAX;
    SeaxTask *task = seax_take_own_task(worker);
    if (task)
        start_clock(worker, now);
    else
        task = steal(worker, now, &deadline);
    if (task)
        return task;
    if (!seax_scheduler.running || !has_room_to_run()) {
        sleep_deeply(worker);
        return NULL;
    }
    if (now >= idle.next_request)
        ask_next_victim(now);
    seeker_waits(worker, now, idle.next_request < deadline ? idle.next_request : deadline);
    return NULL;
}

// If it took a batch to pay off, the next request is for one too.
static void note_gain(const SeaxWorker *worker) {
    idle.gained += (int64_t)(seax_now() - worker->busy_since) - (int64_t)worker->stops * STOP_COST;
    if (idle.gained < WORTHWHILE)
        return;
    idle.gained = 0;
    idle.next_request = 0;
    idle.futile_requests = idle.asked_for_batch ? SINGLE_REQUESTS : 0;
    if (idle.asked_for_batch) {
        idle.futile_batches -= idle.futile_batches < 2 ? idle.futile_batches : 2;
        idle.next_batch = 0;
    }
}

SeaxTask *seax_steal_task(SeaxWorker *worker) {
    note_gain(worker);
    while (!seax_scheduler.closing) {
        if (!idle.seeker)
            idle.seeker = worker;
        if (idle.seeker != worker || seax_scheduler.stopping) {
            // With nobody running, the seeker has no more reason to be patient.
            if (seax_scheduler.queued && !seax_scheduler.running && !seax_scheduler.stopping)
                seax_offer_work();
            sleep_deeply(worker);
            continue;
        }
        SeaxTask *task = seek(worker);
        if (task) {
            idle.seeker = NULL;
            return task;
        }
    }
    return NULL;
}

void seax_dismiss_idle_workers(void) {
    memset(&idle, 0, sizeof idle);
    for (size_t i = 0; i < seax_scheduler.worker_count; i++)
        pthread_cond_signal(&seax_scheduler.workers[i].wakeup);
}

// A deferred task is in no hurry while anything else runs.
static bool has_work_to_offer(void) {
    return seax_scheduler.queued > (seax_scheduler.running ? seax_scheduler.queued_deferred : 0);
}

void seax_offer_work(void) {
    if (!idle.seeker && idle.sleepers && has_room_to_run()) {
        idle.seeker = idle.sleepers;
        idle.sleepers = idle.seeker->next_sleeper;
        pthread_cond_signal(&idle.seeker->wakeup);
    } else if (idle.seeker && has_work_to_offer()) {
        offers++;
        if (idle.seeker_asleep)
            pthread_cond_signal(&idle.seeker->wakeup);
        idle.seeker_asleep = false;
    }
}
