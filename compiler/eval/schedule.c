#include "eval/schedule.h"

#include <seax/services.h>

#include "runtime/io/files.h"

enum {
    HEAD_START_STEPS = 256,
    SPARE_UNIT_BYTES = 128 << 10,  // with n of these live, one step in about 2(n + 1)² is spare
    MAX_EARLIER_READERS = 1 << 16, // among more ready threads, a by-name cell awaits no earlier one
};

Schedule schedule_new(Heap *heap, uint64_t seed, bool earliest_forces) {
    return (Schedule){.heap = heap, .random = seed, .earliest_forces = earliest_forces};
}

// SplitMix64.
static uint64_t random_below(Schedule *schedule, uint64_t bound) {
    uint64_t bits = schedule->random += 0x9e3779b97f4a7c15;
    bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ bits >> 27) * 0x94d049bb133111eb;
    return (bits ^ bits >> 31) % bound;
}

static Value operand(const Thread *thread, size_t index) {
    return address_of(thread->process.frame, thread->process.term->primitive.args.items[index])
        ->value;
}

// Its operands must be written.
static bool lacks_input(const Thread *thread) {
    const CoreTerm *term = thread->process.term;
    if (term->kind != CORE_PRIMITIVE)
        return false;
    if (term->primitive.op == PRIM_AWAIT_INPUT)
        return !seax_file_ready(operand(thread, 1).integer, operand(thread, 2).boolean);
    return term->primitive.op == PRIM_READ_LINE && !seax_file_ready(SEAX_STANDARD_INPUT, false);
}

void schedule_add(Schedule *schedule, Thread *thread) {
    Cell *obstacle = rules_obstacle(thread);
    if (obstacle && obstacle->state == CELL_EMPTY) {
        thread->next_waiter = obstacle->waiters;
        obstacle->waiters = thread;
    } else if (!obstacle && lacks_input(thread)) {
        schedule->reader = thread;
    } else {
        queue_add(schedule->heap->arena, &schedule->ready, thread);
    }
}

static void retry_reader(Schedule *schedule) {
    Thread *reader = schedule->reader;
    schedule->reader = NULL;
    if (reader)
        schedule_add(schedule, reader);
}

// The chain of demand

static void extend_chain(Schedule *schedule, Cell *cell) {
    VEC_PUSH(schedule->heap->arena, schedule->chain, cell);
}

void schedule_demand(Schedule *schedule, Cell *cell) {
    schedule->chain.count = 0;
    schedule->head_start = 0;
    extend_chain(schedule, cell);
}

static void end_head_start(Schedule *schedule) {
    schedule->chain.count = schedule->needed_count;
    schedule->head_start = 0;
}

static void spend_head_start(Schedule *schedule) {
    if (schedule->head_start == 1 || schedule->chain.count == schedule->needed_count)
        end_head_start(schedule);
    else
        schedule->head_start--;
}

static void await_input(Schedule *schedule) {
    if (schedule->head_start) {
        end_head_start(schedule);
        return;
    }
    seax_await_descriptors(seax_lacking_descriptor(), -1);
    retry_reader(schedule);
}

static Thread *end_of_chain(Schedule *schedule) {
    for (;;) {
        if (schedule->head_start)
            spend_head_start(schedule);
        Cell *cell = schedule->chain.items[schedule->chain.count - 1];
        if (!cell_is_empty(cell))
            schedule->chain.count--;
        else if (cell->writer->place)
            return cell->writer;
        else if (cell->writer == schedule->reader)
            await_input(schedule);
        else
            extend_chain(schedule, rules_obstacle(cell->writer));
    }
}

// Choosing

static Thread *spare_thread(Schedule *schedule) {
    uint64_t units = 1 + schedule->heap->live_bytes / SPARE_UNIT_BYTES;
    schedule->until_spare = random_below(schedule, 4 * units * units);
    bool earliest = schedule->spare_steps++ % 2;
    return schedule->ready.items[earliest ? 0 : random_below(schedule, schedule->ready.count)];
}

static Thread *choose(Schedule *schedule) {
    Thread *thread = end_of_chain(schedule);
    schedule->needed = schedule->head_start ? NULL : thread;
    if (schedule->until_spare-- > 0)
        return thread;
    retry_reader(schedule);
    return spare_thread(schedule);
}

// A thread may have been ready to force a by-name cell that another has forced since.
static bool is_still_ready(Thread *thread) {
    uint64_t time = thread->time;
    const Cell *obstacle = rules_obstacle(thread);
    return thread->time == time && (!obstacle || obstacle->state != CELL_EMPTY);
}

// Whether the thread would force a by-name cell that an earlier one may yet read.
static bool forces_too_soon(const Schedule *schedule, Thread *thread) {
    size_t others = schedule->ready.count;
    if (!schedule->earliest_forces || others == 0 || others > MAX_EARLIER_READERS)
        return false;
    const Cell *obstacle = rules_obstacle(thread);
    return obstacle && obstacle->state == CELL_DELAYED &&
           schedule->ready.items[0]->time < thread->time;
}

Thread *schedule_next(Schedule *schedule) {
    for (Thread *thread = choose(schedule);;) {
        queue_remove(&schedule->ready, thread);
        bool ready = is_still_ready(thread);
        if (ready && !forces_too_soon(schedule, thread))
            return thread;
        schedule_add(schedule, thread);
        thread = ready ? schedule->ready.items[0] : choose(schedule);
    }
}

void schedule_after(Schedule *schedule, Thread *thread, Step step) {
    if (thread->process.term)
        schedule_add(schedule, thread);
    for (Thread *waiter; (waiter = step.woken);) {
        step.woken = waiter->next_waiter;
        waiter->next_waiter = NULL;
        schedule_add(schedule, waiter);
    }
    if (!step.started)
        return;
    schedule_add(schedule, step.started);
    if (thread == schedule->needed && thread->place && random_below(schedule, 2)) {
        schedule->needed_count = schedule->chain.count;
        schedule->head_start = HEAD_START_STEPS;
        extend_chain(schedule, step.started->destination);
    }
}

void schedule_keep_marked(Schedule *schedule) {
    // The reader holds `io`, so it is marked.
    VEC_EACH (cell, schedule->chain)
        heap_mark_cell(schedule->heap, *cell);
    queue_keep_marked(&schedule->ready);
}
