// What `seax bench` measures, the statistics of it, and the three ways to show it.
#ifndef SEAX_TOOLS_BENCH_RESULTS_H
#define SEAX_TOOLS_BENCH_RESULTS_H

#include <stdint.h>

#include "os/words.h"
#include "support/text.h"
#include "tools/worker_counts.h"

// The timed runs of one executable on one number of workers.
typedef struct {
    unsigned workers;
    VEC(double) seconds;
    size_t peak_bytes; // the most of any run
    uint64_t steals;   // of all runs together
} Series;

typedef struct {
    Words command; // FILE and ARGS
    size_t cores;
    VEC(Series) parallel; // by rising number of workers, starting at one
    Series sequential;
    const char *sequential_problem; // why `sequential` has no figures, or NULL
} Results;

// Plans 1, 2, 4, ... workers, and then as many as there are cores.
void results_plan_doubling(Arena *arena, Results *results);

// Plans those numbers, and one worker, which speedups are relative to.
void results_plan_list(Arena *arena, Results *results, WorkerCounts counts);

double series_mean(const Series *series);
double series_deviation(const Series *series); // the sample standard deviation
uint64_t series_steals(const Series *series);  // of the mean run

// Whether the mean is known well enough to stop.
bool series_settled(const Series *series);

// Whether it has not settled, and has not had its share of runs and time either.
bool series_wants_more(const Series *series);

double results_speedup(const Results *results, const Series *series);
double results_efficiency(const Results *results, const Series *series);

// The time on one worker over the all-sequential time, if there is one.
double results_cost(const Results *results);

// A unit in which times around some length read well.
typedef struct {
    const char *name;
    double per_second;
} TimeUnit;

TimeUnit results_time_unit(const Results *results);

void results_as_table(const Results *results, Text *out);
void results_as_json(const Results *results, Text *out);
void results_as_svg(const Results *results, Text *out);

#endif
