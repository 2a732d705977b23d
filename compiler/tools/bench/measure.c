#include "tools/bench/measure.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "os/child.h"
#include "os/console.h"

// The all-sequential version may never finish, or may hold a whole stream in memory. It gets a
// multiple of what one worker needed, and some more.
enum { SEQUENTIAL_TIME_FACTOR = 10, SEQUENTIAL_EXTRA_SECONDS = 2, SEQUENTIAL_MEMORY_FACTOR = 2 };
static const double SEQUENTIAL_EXTRA_BYTES = 2e9, SEQUENTIAL_SHARE_OF_MEMORY = 0.25;

// Standard error ends in statistics, which differ. This much of what precedes them is compared.
enum { COMPARED_ERROR_BYTES = 1 << 16 };

typedef struct {
    Arena *arena;
    const Subject *subject;
    Results *results;
    bool shows_progress;
    const Outcome *first; // the run that all others must agree with
    double sequential_seconds;
    size_t sequential_bytes;
} Meter;

static const char *name_of(const Meter *meter, Arena *arena, const Series *series) {
    if (series == &meter->results->sequential)
        return "with all cuts sequential";
    return arena_format(arena, "on %u worker%s", series->workers, series->workers > 1 ? "s" : "");
}

static void show_progress(const Meter *meter, const char *line) {
    if (meter->shows_progress)
        fprintf(stderr, "\r\033[K%s", line);
}

static Launch launch_for(const Meter *meter, Arena *arena, const Series *series) {
    const Results *results = meter->results;
    Launch launch = {.name = results->command.items[0]};
    words_append(arena, &launch.command, results->command);
    launch.command.items[0] = meter->subject->executable;
    VEC_PUSH(arena, launch.settings, "SEAX_STATS=1");
    VEC_PUSH(arena, launch.settings, arena_format(arena, "SEAX_WORKERS=%u", series->workers));
    if (series == &results->sequential) {
        launch.command.items[0] = meter->subject->sequential;
        launch.max_seconds = meter->sequential_seconds;
        launch.max_bytes = meter->sequential_bytes;
    }
    return launch;
}

static size_t length_before_statistics(const Printed *err) {
    static const char first_line[] = "tasks made: ";
    for (size_t at = err->length; at-- > 0;)
        if (strncmp(err->text + at, first_line, strlen(first_line)) == 0)
            return at;
    return err->length;
}

static bool printed_the_same(const Outcome *a, const Outcome *b) {
    size_t a_end = length_before_statistics(&a->err), b_end = length_before_statistics(&b->err);
    size_t a_length = a_end < COMPARED_ERROR_BYTES ? a_end : COMPARED_ERROR_BYTES;
    size_t b_length = b_end < COMPARED_ERROR_BYTES ? b_end : COMPARED_ERROR_BYTES;
    return a->out.hash == b->out.hash && a_length == b_length &&
           memcmp(a->err.text + a_end - a_length, b->err.text + b_end - b_length, a_length) == 0;
}

static noreturn void fail_with_program(const Meter *meter, const Series *series,
                                       const Outcome *outcome) {
    show_progress(meter, "");
    print_message(outcome->err.text, length_before_statistics(&outcome->err));
    // That status may also be the program's own choice, or stand for a bad SEAX_TRACE.
    if (outcome_is_exit(outcome, STATUS_WRONG_CALL) && strcasestr(outcome->err.text, "usage: "))
        fail(STATUS_WRONG_CALL, "the program refused its arguments, which are all that follows "
                                "FILE; options of `seax bench` go before FILE");
    fail(STATUS_ERROR, "%s, the program %s", name_of(meter, meter->arena, series),
         outcome_describe(meter->arena, outcome));
}

// If the sequential version does not succeed, that is a result. For the program it is the end.
static Outcome run_once(const Meter *meter, Arena *arena, const Series *series,
                        const char *activity) {
    show_progress(meter, arena_format(arena, "%s %s", activity, name_of(meter, arena, series)));
    Launch launch = launch_for(meter, arena, series);
    launch.input = input_before_run(meter->subject->input);
    Outcome outcome = process_capture(arena, &launch);
    input_after_run(meter->subject->input);
    if (!outcome_is_exit(&outcome, 0)) {
        if (series != &meter->results->sequential)
            fail_with_program(meter, series, &outcome);
        meter->results->sequential_problem = outcome_describe(meter->arena, &outcome);
    } else if (meter->first && !printed_the_same(meter->first, &outcome)) {
        show_progress(meter, "");
        fail(STATUS_ERROR, "the output of a run %s differs from that of the first run, on 1 worker",
             name_of(meter, arena, series));
    }
    return outcome;
}

static void warm_up(const Meter *meter, const Series *series) {
    Arena *arena = arena_new();
    run_once(meter, arena, series, "Warming up");
    arena_free(arena);
}

// Returns false if the series needed no more.
static bool add_run(const Meter *meter, Series *series) {
    if (!series_wants_more(series))
        return false;
    Arena *arena = arena_new();
    const char *activity = arena_format(arena, "Run %zu", series->seconds.count + 1);
    Outcome outcome = run_once(meter, arena, series, activity);
    VEC_PUSH(meter->arena, series->seconds, outcome.seconds);
    if (outcome.peak_bytes > series->peak_bytes)
        series->peak_bytes = outcome.peak_bytes;
    uint64_t steals;
    if (outcome_statistic(&outcome, "steals", &steals))
        series->steals += steals;
    arena_free(arena);
    return true;
}

static void bound_sequential(Meter *meter, const Outcome *one_worker) {
    double memory = (double)sysconf(_SC_PHYS_PAGES) * getpagesize();
    double extra = fmin(SEQUENTIAL_EXTRA_BYTES, SEQUENTIAL_SHARE_OF_MEMORY * memory);
    meter->sequential_seconds =
        SEQUENTIAL_TIME_FACTOR * one_worker->seconds + SEQUENTIAL_EXTRA_SECONDS;
    meter->sequential_bytes = SEQUENTIAL_MEMORY_FACTOR * one_worker->peak_bytes + (size_t)extra;
}

void measure(Arena *arena, const Subject *subject, Results *results) {
    Meter meter = {arena, subject, results, .shows_progress = stderr_is_terminal()};
    Outcome first = run_once(&meter, arena, &results->parallel.items[0], "Warming up");
    meter.first = &first;
    bound_sequential(&meter, &first);
    for (size_t i = 1; i < results->parallel.count; i++)
        warm_up(&meter, &results->parallel.items[i]);
    results->sequential.workers = 1;
    warm_up(&meter, &results->sequential);

    // The series take turns, so that a slow spell of the machine falls on them all.
    for (bool more = true; more;) {
        more = !results->sequential_problem && add_run(&meter, &results->sequential);
        VEC_EACH (series, results->parallel)
            more |= add_run(&meter, series);
    }
    show_progress(&meter, "");
}
