#include <criterion/criterion.h>

#include "tools/bench/results.h"

static Arena *arena;

static void start(void) {
    arena = arena_new();
}

static void finish(void) {
    arena_free(arena);
}

TestSuite(bench, .init = start, .fini = finish);

static const char *workers_in(const Results *results) {
    Text out = {.arena = arena};
    VEC_EACH (series, results->parallel)
        text_format(&out, "%u;", series->workers);
    return text_string(&out);
}

static const char *doubling_to(size_t cores) {
    Results results = {.cores = cores};
    results_plan_doubling(arena, &results);
    return workers_in(&results);
}

static const char *listed(const char *list) {
    Results results = {0};
    WorkerCounts counts = workers_parse(arena, list);
    results_plan_list(arena, &results, counts);
    return counts.count ? workers_in(&results) : "refused";
}

// Runs that take the two times in turn, for as long as more are wanted.
static Series alternating(double first, double second) {
    Series series = {.workers = 1};
    while (series_wants_more(&series))
        VEC_PUSH(arena, series.seconds, series.seconds.count % 2 ? second : first);
    return series;
}

Test(bench, workers_double_up_to_the_cores) {
    cr_expect_str_eq(doubling_to(1), "1;");
    cr_expect_str_eq(doubling_to(8), "1;2;4;8;");
    cr_expect_str_eq(doubling_to(6), "1;2;4;6;");
}

Test(bench, a_list_of_workers_is_sorted_and_starts_at_one) {
    cr_expect_str_eq(listed("1024,3,3"), "1;3;1024;");
}

Test(bench, other_lists_are_refused) {
    const char *lists[] = {"", "0", "1025", "1,", ",1", "1 2", "-1", "+1", "2x", "4294967297"};
    for (size_t i = 0; i < sizeof lists / sizeof *lists; i++)
        cr_expect_str_eq(listed(lists[i]), "refused", "%s", lists[i]);
}

Test(bench, steady_times_settle_soon) {
    Series series = alternating(0.100, 0.101);
    cr_expect_eq(series.seconds.count, 5);
    cr_expect(series_settled(&series));
}

Test(bench, unsteady_times_get_more_runs_but_not_without_end) {
    Series settling = alternating(0.100, 0.108), wild = alternating(0.01, 0.05);
    cr_expect_gt(settling.seconds.count, 10);
    cr_expect(series_settled(&settling));
    cr_expect_eq(wild.seconds.count, 50);
    cr_expect_not(series_settled(&wild));
}

Test(bench, a_slow_program_gets_three_runs) {
    cr_expect_eq(alternating(60, 90).seconds.count, 3);
}

Test(bench, the_figures) {
    Series series[] = {{.workers = 1, .seconds = {(double[]){5, 6, 7}, 3, 3}},
                       {.workers = 4, .seconds = {(double[]){2, 2}, 2, 2}, .steals = 14}};
    Results results = {.parallel = {series, 2, 2}, .sequential.seconds = {(double[]){4}, 1, 1}};
    cr_expect_float_eq(series_mean(&series[0]), 6, 1e-9);
    cr_expect_float_eq(series_deviation(&series[0]), 1, 1e-9);
    cr_expect_float_eq(results_speedup(&results, &series[1]), 3, 1e-9);
    cr_expect_float_eq(results_efficiency(&results, &series[1]), 0.75, 1e-9);
    cr_expect_float_eq(results_cost(&results), 1.5, 1e-9);
    cr_expect_eq(series_steals(&series[1]), 7);
}
