// The runtime's parts, each driven from one thread. Every test has a process of its own.
#include <criterion/criterion.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "runtime/memory/linear/depot.h"
#include "runtime/memory/linear/pool.h"
#include "runtime/schedule/budget.h"
#include "runtime/schedule/failure.h"
#include "runtime/schedule/policy.h"
#include "runtime/schedule/wait.h"
#include "runtime/system/cgroup.h"
#include "runtime/text/format.h"

Test(format, ints) {
    cr_assert_str_eq(seax_format_int(0).bytes, "0");
    cr_assert_str_eq(seax_format_int(INT64_MIN).bytes, "-9223372036854775808");
}

Test(format, floats_are_shortest_and_laid_out_as_python_does) {
    static const struct {
        double real;
        const char *text;
    } cases[] = {
        {0.1, "0.1"},
        {2.0, "2.0"},
        {-0.0, "-0.0"},
        {1e15, "1000000000000000.0"},
        {1e16, "1e+16"},
        {1e-4, "0.0001"},
        {1e-5, "1e-05"},
        {123.456, "123.456"},
        {0.1 + 0.2, "0.30000000000000004"},
        {58 / 7.0, "8.285714285714286"}, // in 17 digits, these two end in a 5
        {61 / 7.0, "8.714285714285714"},
        {5e-324, "5e-324"},
        {0x1p-44, "5.684341886080802e-14"},
        {1e23, "1e+23"},
        {1.7976931348623157e308, "1.7976931348623157e+308"},
        {-INFINITY, "-inf"},
        {-NAN, "nan"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        cr_assert_str_eq(seax_format_float(cases[i].real).bytes, cases[i].text);
}

static uint64_t next_random(uint64_t *state) {
    return *state = *state * 6364136223846793005U + 1442695040888963407U;
}

Test(format, floats_read_back) {
    uint64_t state = 1;
    for (int i = 0; i < 5000; i++) {
        double real = seax_float_of(next_random(&state));
        cr_assert(isnan(real) || strtod(seax_format_float(real).bytes, NULL) == real, "%a", real);
    }
}

static size_t live_blocks(void) {
    return seax_pool_blocks_taken() - seax_pool_blocks_spare(&seax_local);
}

Test(cell, every_number_survives_wrapping) {
    SeaxWord numbers[] = {0, 1, UINT64_MAX, SEAX_SCRAMBLE - 1, SEAX_SCRAMBLE, SEAX_SCRAMBLE + 1};
    for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++) {
        SeaxWord word = seax_wrap_number(numbers[i], SEAX_LINEAR);
        cr_assert_not(seax_must_wait_number(word));
        cr_assert_eq(seax_read_number(word, SEAX_LINEAR), numbers[i]);
    }
    cr_assert_eq(live_blocks(), 0);
}

Test(pool, live_blocks_never_overlap_and_freed_ones_are_reused) {
    enum { SLOTS = 20000 };
    static SeaxWord *blocks[SLOTS];
    uint64_t state = 2;
    size_t live = 0;
    size_t damaged = 0;
    for (int step = 0; step < 2000000; step++) {
        size_t slot = (next_random(&state) >> 33) % SLOTS;
        size_t words = 1 + slot % (SEAX_SMALL_WORDS + 2);
        if (blocks[slot]) {
            damaged += blocks[slot][0] != slot || blocks[slot][words - 1] != slot;
            seax_free(SEAX_PLAIN, blocks[slot], words);
            blocks[slot] = NULL;
            live--;
        } else {
            blocks[slot] = seax_new_linear(SEAX_PLAIN, words);
            blocks[slot][0] = blocks[slot][words - 1] = slot;
            live++;
        }
    }
    cr_assert_eq(damaged, 0);
    cr_assert_eq(live_blocks(), live);
    cr_assert_lt(seax_depot_bytes(), 16 << 20); // about 130 MB were allocated
}

Test(pool, blocks_come_in_address_order_whatever_the_order_of_freeing) {
    enum { COUNT = 200000, STRIDE = 7919 };
    static SeaxWord *blocks[COUNT];
    for (size_t i = 0; i < COUNT; i++)
        blocks[i] = seax_new_linear(SEAX_PLAIN, 3);
    for (size_t i = 0; i < COUNT; i++)
        seax_free(SEAX_PLAIN, blocks[i * STRIDE % COUNT], 3);
    size_t jumps = 0;
    for (size_t i = 0; i < COUNT; i++) {
        blocks[i] = seax_new_linear(SEAX_PLAIN, 3);
        jumps += i && blocks[i] != blocks[i - 1] + 3;
    }
    cr_assert_lt(jumps, COUNT / 1000);
}

Test(budget, an_epoch_ends_when_use_rises_far_above_its_last_low) {
    for (int i = 0; i < 10; i++) {
        cr_assert_not(seax_budget_add(10 << 20));
        seax_budget_add(-(10 << 20));
    }
    seax_budget_enter(seax_budget_epoch());
    cr_assert(seax_budget_add(50 << 20));
    seax_budget_check();
    cr_assert(seax_budget_exceeded());
}

static void put(const char *path, const char *text) {
    FILE *file = fopen(path, "w");
    cr_assert_not_null(file);
    fputs(text, file);
    fclose(file);
}

// `files` are paths and their contents; a path with no contents is a folder. Returns the cores.
static double cores_with(const char *const files[][2], size_t count) {
    char folder[] = "/tmp/seax-cgroup-XXXXXX";
    cr_assert(mkdtemp(folder) && chdir(folder) == 0);
    for (size_t i = 0; i < count; i++) {
        if (files[i][1])
            put(files[i][0], files[i][1]);
        else
            mkdir(files[i][0], 0700);
    }
    double cores = seax_cgroup_cores((SeaxCgroups){"membership", "."});
    while (count--)
        remove(files[count][0]);
    rmdir(folder);
    return cores;
}

Test(cgroup, version_2_takes_the_tightest_quota_above) {
    const char *const files[][2] = {{"membership", "0::/a/b\n"},
                                    {"a", NULL},
                                    {"a/b", NULL},
                                    {"a/cpu.max", "150000 100000\n"},
                                    {"a/b/cpu.max", "max 100000\n"}};
    cr_assert_eq(cores_with(files, 5), 1.5);
}

Test(cgroup, version_1_in_a_container) {
    const char *const files[][2] = {{"membership", "3:cpuset:/\n2:cpu,cpuacct:/docker/1\n"},
                                    {"cpu,cpuacct", NULL},
                                    {"cpu,cpuacct/cpu.cfs_quota_us", "300000\n"},
                                    {"cpu,cpuacct/cpu.cfs_period_us", "100000\n"}};
    cr_assert_eq(cores_with(files, 4), 3.0);
    cr_assert(isinf(cores_with(files, 2)));
}

// ---- The scheduler's policy, on frames that add their slot to the value that they are given.

static void add_slot(const SeaxFrame *frame, SeaxWord *values) {
    values[0] += frame->slots[0];
}

static const SeaxPoint AFTER_CALL = {add_slot,    0,     1,     SEAX_AFTER_CALL,
                                     SEAX_LINEAR, "add", false, NULL};
static const SeaxPoint AFTER_FORK = {add_slot,    0,     1,     SEAX_FORK_DATA,
                                     SEAX_LINEAR, "add", false, NULL};

static SeaxCell result;
static SeaxWorker *worker;

// The needed task, stopped under two forks. From the inside, its frames hold 2, 20, 200 and 2000.
static SeaxTask *stopped_task(void) {
    seax_scheduler_init(1, 1);
    worker = &seax_scheduler.workers[0];
    seax_capture_start();
    SeaxTask *task = seax_scheduler.needed = seax_task_new(NULL, &result);
    task->needed = true;
    seax_save(&AFTER_CALL, (SeaxWord)2);
    seax_save(&AFTER_FORK, (SeaxWord)20);
    seax_save(&AFTER_FORK, (SeaxWord)200);
    seax_save(&AFTER_CALL, (SeaxWord)2000);
    cr_assert_eq(seax_capture_finish(&task->stack, 0).data_forks, 2);
    return task;
}

static SeaxWord result_of(SeaxTask *task) {
    SeaxStop stop;
    cr_assert(seax_task_run(task, &seax_scheduler.tick, &stop));
    return task->values[0];
}

Test(policy, forks_that_nobody_promotes_are_plain_frames) {
    cr_assert_eq(result_of(stopped_task()), 2222);
    cr_assert_eq(live_blocks(), 0);
}

Test(policy, a_thief_gets_the_outermost_fork) {
    SeaxTask *task = stopped_task();
    worker->requests = SEAX_ASKED;
    cr_assert_eq(seax_serve_requests(worker, task), task);
    SeaxTask *rest = worker->queue.oldest;
    cr_assert(rest == seax_scheduler.needed && rest->destination == &result);
    cr_assert_eq(result_of(task), 22);
    cr_assert_eq(result_of(rest), (SeaxWord)task->destination + SEAX_FUTURE_TAG + SEAX_SOLE + 2200);
}

Test(policy, a_tick_promotes_only_forks_from_before_it) {
    SeaxTask *task = stopped_task();
    seax_scheduler.tick = 1;
    task->stack.innermost->tick = 1;
    worker->requests = SEAX_TICKED;
    cr_assert_eq(seax_serve_requests(worker, task)->destination, &result);
    cr_assert_eq(seax_scheduler.preempted.oldest, task);
    cr_assert_eq(seax_scheduler.counts.tasks, 1);
}

Test(policy, a_tick_promotes_the_forks_of_a_needed_task_that_is_deferred) {
    SeaxTask *task = stopped_task();
    SeaxCell awaited = {0};
    cr_assert_null(seax_after_stop(worker, task, (SeaxStop){.awaited = &awaited}));
    seax_scheduler.tick = 1;
    worker->requests = SEAX_TICKED;
    SeaxTask *next = seax_serve_requests(worker, NULL);
    cr_assert(next == seax_scheduler.needed && !next->stack.outermost);
    cr_assert_eq(next->stack.top->slots[0], 200);
}

Test(policy, a_blocked_reader_parks_alone_and_is_woken_before_its_continuation) {
    SeaxTask *task = stopped_task();
    SeaxCell awaited = {0};
    cr_assert_null(seax_after_stop(worker, task, (SeaxStop){.awaited = &awaited}));
    cr_assert(task->state == SEAX_PARKED && !task->stack.innermost);
    SeaxTask *rest = seax_scheduler.deferred.oldest;
    seax_cell_write(&worker->queue, &awaited, 0);
    cr_assert_eq(result_of(seax_dequeue(worker->queue.newest)), 2);
    seax_after_result(worker, task);
    cr_assert_eq(worker->queue.newest, rest);
}

Test(policy, a_failure_stops_at_the_nearest_fork) {
    SeaxTask *task = stopped_task();
    SeaxTask *rest = seax_after_stop(worker, task, (SeaxStop){.failure_at = "here"});
    const SeaxCell *cell = seax_cell_of(rest->values[0]);
    cr_assert_eq(cell->state, SEAX_FAILED);
    cr_assert_str_eq(cell->failure->place, "here");
    cr_assert_eq(result.state, SEAX_EMPTY);
    cr_assert_eq(rest->stack.top->slots[0], 20);
}

Test(policy, a_producer_is_held_until_its_last_chunk_is_read) {
    SeaxTask *task = stopped_task();
    task->streaming = true;
    SeaxTask *rest = seax_after_stop(worker, task, (SeaxStop){.links = SEAX_CHUNK_LINKS});
    seax_after_result(worker, rest);
    cr_assert(task->state == SEAX_HELD && result.state == SEAX_HOLDING);
    cr_assert_eq(seax_cell_visit(&worker->queue, &result), SEAX_WRITTEN);
    cr_assert_eq(worker->queue.newest, task);
}
