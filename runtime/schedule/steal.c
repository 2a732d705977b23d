// Work stealing, with tasks made on request.
//
// A running worker keeps its futures on its C stack, where nobody can steal them. So an idle worker
// (the thief) asks a running one (the victim) to promote a fork, and then steals the task from the
// victim's queue.
//
// Each request interrupts the victim, and in a program with little parallelism it gains nothing.
// Two things keep that cost down. Only one idle worker, the seeker, looks for work, while the
// others sleep until it has found some. And the time between its requests, its patience, grows
// while they are futile. Every request counts as futile until note_gain finds that it has paid off.
#include "schedule/steal.h"

#include <string.h>

#include "trace/trace.h"

// Times are in nanoseconds.
enum {
    // A queued task is left this long for its owner, which may be about to run it and has its data
    // in cache.
    GRACE = 2000,
    // The least time between two requests. It lets the victim answer one and get on with its work.
    LEAST_PATIENCE = 10000,
    // This many futile requests may be bad luck. After them, each one doubles the patience.
    FREE_REQUESTS = 6,
    // So the patience ends at about 2.5 ms. Requests then cost a sequential program no more than
    // the timer's ticks do, and parallel work that turns up later is still found soon.
    MOST_DOUBLINGS = 8,
    // The seeker spins through waits up to this long: sleeping and waking would take about as long.
    LONGEST_SPIN = 50000,
    // A request has paid off once it has kept thief and victim busy for this long, which is many
    // times what it cost.
    WORTHWHILE = 30000,
    // An estimate of what it costs to stop a task, pass through the scheduler and resume.
    STOP_COST = 1500,
    // After this many futile requests, single futures seem too small, and the seeker asks for a
    // batch of them.
    SINGLE_REQUESTS = 2,
    // A batch stops the victim dozens of times, so futile ones become much rarer than single
    // requests: in the end, one in about 80 ms.
    MOST_BATCH_DOUBLINGS = 13,
};

// With more workers than cores, the extra ones would only take processor time from the others. So
// they may start only during one tick in this many. Once started, they run while they have work.
enum { CROWDING_PERIOD = 32 };

static struct {
    SeaxWorker *seeker, *sleepers;
    bool seeker_asleep;
    unsigned futile_requests, futile_batches;
    uint64_t next_request, next_batch;
    bool asked_for_batch; // whether the last request was for one
    int64_t gained;       // work done on tasks stolen since the last request, less what they cost
    size_t last_victim;
} idle;

// Goes up whenever there are tasks to steal. A spinning seeker watches this instead of the queues,
// so it needs no lock.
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

// Whether `delay` has passed since a seeker first saw this task in its queue. `*deadline`, when the
// seeker will look again, is brought forward to that moment. If no worker is running, nobody else
// will take the task, so there is no reason to wait.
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

// Takes the oldest task of some worker's queue: at once if that holds three or more, since the
// owner has enough to do, and otherwise after GRACE. Failing that, it takes a deferred task. Those
// are likely to block, so taking one is rationed like a request.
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
    // A batch must first earn back the stops that the victim makes for it.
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

// Sleeps with no deadline, until seax_offer_work makes this worker the seeker.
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

// Called when a worker has run out of work. Adds the time for which it was busy since the last
// steal, less what its stops cost, to the gain of the last request. If that request has now paid
// off, the seeker may ask again at once, and for the same: a batch if it took a batch.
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
            // The seeker may be leaving a queued task for a running worker to take. If this was
            // the last one running, the seeker must be told to take the task now.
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

// Deferred tasks are likely to block, so they are worth waking the seeker for only if no worker
// is running.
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
