// The results as a picture: speedup on the left, time on the right.
#include "tools/bench/results.h"

#include <math.h>
#include <string.h>

#include "support/display.h"

enum {
    WIDTH = 880,
    HEIGHT = 440,
    MARGIN = 64,
    PANEL_WIDTH = 350,
    PANEL_TOP = 104,
    PANEL_BOTTOM = 380,
    LABEL_WIDTH = 36, // labels that would be closer than this are left out
    TITLE_CHARACTERS = 72,
};

static const char BLUE[] = "#1f6fb5", GREY[] = "#9aa3ad", INK[] = "#24292f", FAINT[] = "#e4e7eb";

typedef struct {
    Text *out;
    double left;
    double highest; // the value at the top edge
} Panel;

// Adds a user's text, shortened to fit.
static void add_escaped(Text *out, const char *string) {
    string = display_string(out->arena, string);
    const char *end = string + strlen(string);
    for (int count = 0; string < end && count < TITLE_CHARACTERS; count++) {
        Character character = character_at(string, (size_t)(end - string));
        if (character.code == '<' || character.code == '>' || character.code == '&')
            text_format(out, "&#%d;", character.code);
        else if (character.code == 0xfffe || character.code == 0xffff) // XML has no such characters
            text_add(out, "&#xfffd;");
        else
            text_add_bytes(out, string, character.size);
        string += character.size;
    }
    text_add(out, string < end ? "…" : "");
}

static void draw_text(Text *out, double x, double y, const char *attributes, const char *words) {
    text_format(out, "<text x=\"%.1f\" y=\"%.1f\" %s>", x, y, attributes);
    add_escaped(out, words);
    text_add(out, "</text>\n");
}

static void draw_centred(Text *out, double x, double y, const char *words) {
    draw_text(out, x, y, "text-anchor=\"middle\"", words);
}

static void draw_line(Text *out, const double ends[static 4], const char *colour,
                      const char *attributes) {
    text_format(out, "<line x1=\"%.1f\" y1=\"%.1f\" x2=\"%.1f\" y2=\"%.1f\" stroke=\"%s\" %s/>\n",
                ends[0], ends[1], ends[2], ends[3], colour, attributes);
}

static double y_of(const Panel *panel, double value) {
    return PANEL_BOTTOM - fmax(value, 0) / panel->highest * (PANEL_BOTTOM - PANEL_TOP);
}

static void draw_whisker(const Panel *panel, double x, double value, double spread) {
    double low = y_of(panel, value - spread), high = y_of(panel, value + spread);
    text_format(panel->out,
                "<path d=\"M%.1f %.1fh8m-4 0V%.1fm-4 0h8\" fill=\"none\" stroke=\"%s\"/>\n", x - 4,
                low, high, INK);
}

// 1, 2 or 5 times a power of ten, which divides the range into at most six.
static double grid_step(double range) {
    double power = pow(10, floor(log10(range / 6))), least = range / 6 / power;
    return power * (least <= 1 ? 1 : least <= 2 ? 2 : least <= 5 ? 5 : 10);
}

static Panel draw_panel(Text *out, double left, const char *title, double largest) {
    double step = grid_step(largest * 1.08);
    int steps = (int)ceil(largest * 1.08 / step);
    Panel panel = {out, left, steps * step};
    draw_text(out, left, PANEL_TOP - 16, "font-size=\"14\" font-weight=\"bold\"", title);
    for (int i = 0; i <= steps; i++) {
        double y = y_of(&panel, i * step);
        draw_line(out, (double[]){left, y, left + PANEL_WIDTH, y}, i ? FAINT : GREY, "");
        draw_text(out, left - 8, y + 4, "text-anchor=\"end\"",
                  arena_format(out->arena, "%g", i * step));
    }
    draw_centred(out, left + PANEL_WIDTH / 2.0, PANEL_BOTTOM + 40, "workers");
    return panel;
}

// The spread of the time, as a spread of the speedup.
static double speedup_spread(const Results *results, const Series *series) {
    return results_speedup(results, series) * series_deviation(series) / series_mean(series);
}

static unsigned most_workers(const Results *results) {
    return results->parallel.items[results->parallel.count - 1].workers;
}

static double x_of(const Panel *panel, const Results *results, double workers) {
    double span = most_workers(results) - 1;
    return panel->left + 30 + (PANEL_WIDTH - 60) * (span > 0 ? (workers - 1) / span : 0.5);
}

// Ideally each worker adds one to the speedup, until the cores run out.
static void draw_ideal(const Panel *panel, const Results *results, double ideal) {
    double first = x_of(panel, results, 1), last = x_of(panel, results, most_workers(results));
    text_format(panel->out,
                "<path d=\"M%.1f %.1fL%.1f %.1fH%.1f\" fill=\"none\" stroke=\"%s\" "
                "stroke-width=\"1.5\" stroke-dasharray=\"5 4\"/>\n",
                first, y_of(panel, 1), x_of(panel, results, ideal), y_of(panel, ideal), last, GREY);
    double right = panel->left + PANEL_WIDTH, y = PANEL_TOP - 20;
    draw_line(panel->out, (double[]){right - 62, y, right - 38, y}, GREY,
              "stroke-width=\"1.5\" stroke-dasharray=\"5 4\"");
    draw_text(panel->out, right, y + 4, "text-anchor=\"end\"", "ideal");
}

static void draw_speedups(const Results *results, Text *out) {
    double ideal = fmin(most_workers(results), (double)results->cores), largest = ideal;
    VEC_EACH (series, results->parallel)
        largest = fmax(largest, results_speedup(results, series) + speedup_spread(results, series));
    Panel panel = draw_panel(out, MARGIN, "Speedup over one worker", largest);
    draw_ideal(&panel, results, ideal);
    double last_x = x_of(&panel, results, 1), last_y = y_of(&panel, 1), labelled = -INFINITY;
    VEC_EACH (series, results->parallel) {
        double speedup = results_speedup(results, series);
        double x = x_of(&panel, results, series->workers), y = y_of(&panel, speedup);
        draw_line(out, (double[]){last_x, last_y, x, y}, BLUE, "stroke-width=\"2.5\"");
        double spread = speedup_spread(results, series);
        draw_whisker(&panel, x, speedup, spread);
        text_format(out, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"4\" fill=\"%s\"/>\n", x, y, BLUE);
        if (x - labelled >= LABEL_WIDTH) {
            // Below the point, since the ideal line runs above it.
            draw_centred(out, x + 8, y_of(&panel, speedup - spread) + 20,
                         arena_format(out->arena, "%.2f×", speedup));
            draw_centred(out, x, PANEL_BOTTOM + 18,
                         arena_format(out->arena, "%u", series->workers));
            labelled = x;
        }
        last_x = x;
        last_y = y;
    }
}

static void draw_times(const Results *results, Text *out) {
    VEC(const Series *) bars = {0};
    if (!results->sequential_problem)
        VEC_PUSH(out->arena, bars, &results->sequential);
    VEC_EACH (series, results->parallel)
        VEC_PUSH(out->arena, bars, series);
    TimeUnit unit = results_time_unit(results);
    double largest = 0;
    VEC_EACH (bar, bars)
        largest = fmax(largest, (series_mean(*bar) + series_deviation(*bar)) * unit.per_second);
    Panel panel = draw_panel(out, WIDTH - PANEL_WIDTH - MARGIN / 2.0,
                             arena_format(out->arena, "Time (%s)", unit.name), largest);
    double slot = PANEL_WIDTH / (double)bars.count, width = fmin(0.7 * slot, 64);
    size_t labels_apart = (size_t)ceil(LABEL_WIDTH / slot);
    for (size_t i = 0; i < bars.count; i++) {
        const Series *bar = bars.items[i];
        bool sequential = bar == &results->sequential;
        double time = series_mean(bar) * unit.per_second;
        double x = panel.left + ((double)i + 0.5) * slot, y = y_of(&panel, time);
        text_format(out,
                    "<rect x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" fill=\"%s\"/>\n",
                    x - width / 2, y, width, PANEL_BOTTOM - y, sequential ? GREY : BLUE);
        double spread = series_deviation(bar) * unit.per_second;
        draw_whisker(&panel, x, time, spread);
        if (i % labels_apart != 0)
            continue;
        draw_centred(out, x, y_of(&panel, time + spread) - 7,
                     arena_format(out->arena, time < 100 ? "%.3g" : "%.0f", time));
        draw_centred(out, x, PANEL_BOTTOM + 18,
                     sequential ? "sequential" : arena_format(out->arena, "%u", bar->workers));
    }
}

void results_as_svg(const Results *results, Text *out) {
    text_format(out,
                "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" "
                "viewBox=\"0 0 %d %d\" font-family=\"sans-serif\" font-size=\"12\" fill=\"%s\">\n"
                "<rect width=\"100%%\" height=\"100%%\" fill=\"white\"/>\n",
                WIDTH, HEIGHT, WIDTH, HEIGHT, INK);
    draw_text(out, MARGIN, 32, "font-size=\"17\" font-weight=\"bold\"",
              words_join(out->arena, results->command));
    draw_text(out, MARGIN, 53, "fill=\"#57606a\"",
              arena_format(out->arena,
                           "%zu core%s. Means, with whiskers of one standard deviation.",
                           results->cores, results->cores > 1 ? "s" : ""));
    draw_speedups(results, out);
    draw_times(results, out);
    text_add(out, "</svg>\n");
}
