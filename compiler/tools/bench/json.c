// The results for a program.
#include "tools/bench/results.h"

#include <inttypes.h>
#include <string.h>

#include "support/display.h"

static void add_string(const char *string, Text *out) {
    text_add(out, "\"");
    for (const char *end = string + strlen(string); string < end;) {
        Character character = character_at(string, (size_t)(end - string));
        if (character.code == NOT_UTF8)
            text_add(out, "\\ufffd");
        else if (character.code == '"' || character.code == '\\')
            text_format(out, "\\%c", character.code);
        else if (character.code < ' ' || (character.code >= 0x7f && character.code < 0xa0))
            text_format(out, "\\u%04x", (unsigned)character.code);
        else
            text_add_bytes(out, string, character.size);
        string += character.size;
    }
    text_add(out, "\"");
}

// Ends an object that the caller has begun.
static void add_figures(const Series *series, Text *out) {
    text_format(out,
                "\"seconds\": %.6f, \"spread_seconds\": %.6f, \"peak_memory_bytes\": %zu, "
                "\"steals\": %" PRIu64 ", \"settled\": %s, \"runs\": [",
                series_mean(series), series_deviation(series), series->peak_bytes,
                series_steals(series), series_settled(series) ? "true" : "false");
    for (size_t i = 0; i < series->seconds.count; i++)
        text_format(out, "%s%.6f", i ? ", " : "", series->seconds.items[i]);
    text_add(out, "]}");
}

static void add_sequential(const Results *results, Text *out) {
    if (results->sequential_problem) {
        text_add(out, "{\"finished\": false, \"reason\": ");
        add_string(results->sequential_problem, out);
        text_add(out, "}");
    } else {
        text_format(out, "{\"finished\": true, \"cost\": %.4f, ", results_cost(results));
        add_figures(&results->sequential, out);
    }
}

void results_as_json(const Results *results, Text *out) {
    text_add(out, "{\n  \"file\": ");
    add_string(results->command.items[0], out);
    text_add(out, ",\n  \"arguments\": [");
    for (size_t i = 1; i < results->command.count; i++) {
        text_add(out, i > 1 ? ", " : "");
        add_string(results->command.items[i], out);
    }
    text_format(out, "],\n  \"cores\": %zu,\n  \"results\": [", results->cores);
    VEC_EACH (series, results->parallel) {
        text_format(out, "%s\n    {\"workers\": %u, \"speedup\": %.4f, \"efficiency\": %.4f, ",
                    series == results->parallel.items ? "" : ",", series->workers,
                    results_speedup(results, series), results_efficiency(results, series));
        add_figures(series, out);
    }
    text_add(out, "\n  ],\n  \"sequential\": ");
    add_sequential(results, out);
    text_add(out, "\n}\n");
}
