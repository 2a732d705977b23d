#include "tools/bench/results.h"

#include <math.h>
#include <seax/abi.h>
#include <stdlib.h>

enum { FEWEST_RUNS = 3, FEWEST_SETTLED_RUNS = 5, MOST_RUNS = 50, SECONDS_A_SERIES = 5 };

// Bounds on the standard error of the mean. The second is about the jitter of starting a process.
static const double SETTLED_FRACTION = 0.01, SETTLED_SECONDS = 1e-4;

static void plan(Arena *arena, Results *results, size_t workers) {
    VEC_PUSH(arena, results->parallel, (Series){.workers = (unsigned)workers});
}

void results_plan_doubling(Arena *arena, Results *results) {
    size_t most = results->cores < SEAX_MAX_WORKERS ? results->cores : SEAX_MAX_WORKERS;
    for (size_t workers = 1; workers < most; workers *= 2)
        plan(arena, results, workers);
    plan(arena, results, most);
}

void results_plan_list(Arena *arena, Results *results, WorkerCounts counts) {
    plan(arena, results, 1);
    VEC_EACH (workers, counts)
        if (*workers > 1)
            plan(arena, results, *workers);
}

static double total_seconds(const Series *series) {
    double total = 0;
    VEC_EACH (seconds, series->seconds)
        total += *seconds;
    return total;
}

double series_mean(const Series *series) {
    return total_seconds(series) / (double)series->seconds.count;
}

double series_deviation(const Series *series) {
    double mean = series_mean(series), squares = 0;
    VEC_EACH (seconds, series->seconds)
        squares += (*seconds - mean) * (*seconds - mean);
    return sqrt(squares / (double)(series->seconds.count - 1));
}

uint64_t series_steals(const Series *series) {
    return (uint64_t)llround((double)series->steals / (double)series->seconds.count);
}

static bool out_of_time(const Series *series) {
    return series->seconds.count >= FEWEST_RUNS && total_seconds(series) >= SECONDS_A_SERIES;
}

bool series_settled(const Series *series) {
    if (series->seconds.count < FEWEST_SETTLED_RUNS && !out_of_time(series))
        return false;
    double error = series_deviation(series) / sqrt((double)series->seconds.count);
    return error <= fmax(SETTLED_FRACTION * series_mean(series), SETTLED_SECONDS);
}

bool series_wants_more(const Series *series) {
    return !series_settled(series) && !out_of_time(series) && series->seconds.count < MOST_RUNS;
}

static double one_worker_seconds(const Results *results) {
    return series_mean(&results->parallel.items[0]);
}

double results_speedup(const Results *results, const Series *series) {
    return one_worker_seconds(results) / series_mean(series);
}

double results_efficiency(const Results *results, const Series *series) {
    return results_speedup(results, series) / series->workers;
}

double results_cost(const Results *results) {
    return one_worker_seconds(results) / series_mean(&results->sequential);
}

TimeUnit results_time_unit(const Results *results) {
    return one_worker_seconds(results) < 1 ? (TimeUnit){"ms", 1000} : (TimeUnit){"s", 1};
}
