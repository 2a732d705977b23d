// The results for a person at a terminal.
#include "tools/bench/results.h"

#include <inttypes.h>

#include "support/display.h"

static void add_row(const Results *results, const Series *series, Text *out) {
    TimeUnit unit = results_time_unit(results);
    bool parallel = series != &results->sequential;
    int decimals = unit.per_second > 1 ? 2 : 3;
    text_format(out, "%10s  %8.*f %-2s  ± %4.1f%%",
                parallel ? arena_format(out->arena, "%u", series->workers) : "sequential", decimals,
                series_mean(series) * unit.per_second, unit.name,
                100 * series_deviation(series) / series_mean(series));
    if (parallel)
        text_format(out, "  %6.2fx  %9.0f%%", results_speedup(results, series),
                    100 * results_efficiency(results, series));
    else
        text_format(out, "  %7s  %10s", "", "");
    text_format(out, "  %8.1f MB  %7" PRIu64 "  %4zu%s\n", (double)series->peak_bytes / (1 << 20),
                series_steals(series), series->seconds.count, series_settled(series) ? "" : " *");
}

void results_as_table(const Results *results, Text *out) {
    text_format(out, "%s, with %zu core%s\n\n",
                display_string(out->arena, words_join(out->arena, results->command)),
                results->cores, results->cores > 1 ? "s" : "");
    text_format(out, "%10s  %11s  %7s  %7s  %10s  %11s  %7s  %4s\n", "workers", "time", "spread",
                "speedup", "efficiency", "peak memory", "steals", "runs");
    bool settled = true;
    VEC_EACH (series, results->parallel) {
        add_row(results, series, out);
        settled &= series_settled(series);
    }
    if (results->sequential_problem) {
        text_format(out, "\nThe all-sequential version %s, so there is no cost to compare.\n",
                    results->sequential_problem);
    } else {
        add_row(results, &results->sequential, out);
        settled &= series_settled(&results->sequential);
        text_format(out, "\nCost over the all-sequential version, on one worker: %.2fx.\n",
                    results_cost(results));
    }
    text_add(out, "Every run printed the same output.\n");
    if (!settled)
        text_add(out, "* These times did not settle. Is the machine busy?\n");
}
