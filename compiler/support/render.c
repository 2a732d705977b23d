// Draws diagnostics:
//
//     bit.seax:3:7: error[reused]: the message
//       │
//     3 │   use(x)
//       │       ^ the label
//       │
//       ├─ bit.seax:2:12
//     2 │   a <- use(x);
//       │            ^ a remark
//       │
//       = hint: the hint
#include "support/diagnostic.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "support/display.h"

// Of a longer line, only a window shows, with some characters before the place.
enum { WINDOW_CHARACTERS = 120, WINDOW_LEAD = 50 };

static const char BOLD[] = "\033[1m", RED[] = "\033[1;31m", YELLOW[] = "\033[1;33m",
                  BLUE[] = "\033[1;34m", PLAIN[] = "\033[0m";

typedef struct {
    Text *out;
    bool colour;
    int gutter; // the width of the line numbers
} Canvas;

// The part of a line that is drawn.
typedef struct {
    Span span;
    bool cut_before, cut_after;
} Window;

static void set_style(const Canvas *canvas, const char *style) {
    if (canvas->colour)
        text_add(canvas->out, style);
}

// Messages quote the source, so they are no safer to print than it is.
static void draw_words(const Canvas *canvas, const char *words) {
    display_add(canvas->out, words, strlen(words));
}

static void draw_place(const Canvas *canvas, Span span) {
    Position position = span_position(span);
    draw_words(canvas, span.source->path);
    text_format(canvas->out, ":%u:%u", position.line, position.column);
}

static void draw_margin(const Canvas *canvas, const char *number, const char *rule) {
    set_style(canvas, BLUE);
    text_format(canvas->out, "%*s %s", canvas->gutter, number, rule);
    set_style(canvas, PLAIN);
}

static void draw_gap(const Canvas *canvas) {
    draw_margin(canvas, "", "│");
    text_add(canvas->out, "\n");
}

static uint32_t step_forward(Span line, uint32_t at, int count) {
    for (; count > 0 && at < line.end; count--)
        at += character_at(line.source->text + at, line.end - at).size;
    return at;
}

static uint32_t step_back(Span line, uint32_t at, int count) {
    for (; count > 0 && at > line.start; count--) {
        uint32_t size = at - line.start < 4 ? at - line.start : 4;
        while (size > 1 && character_at(line.source->text + at - size, size).size != size)
            size--;
        at -= size;
    }
    return at;
}

static Window window_around(Span span) {
    Span line = span_line(span), shown = line;
    if (step_forward(line, line.start, WINDOW_CHARACTERS) < line.end) {
        shown.start = step_back(line, span.start, WINDOW_LEAD);
        shown.end = step_forward(line, shown.start, WINDOW_CHARACTERS);
    }
    return (Window){shown, shown.start > line.start, shown.end < line.end};
}

static bool window_shows(Window window, Span span) {
    return span.source == window.span.source && span.start >= window.span.start &&
           span.start + window.cut_after <= window.span.end;
}

static void draw_window(const Canvas *canvas, Window window) {
    Span span = window.span;
    char number[16];
    snprintf(number, sizeof number, "%u", span_position(span).line);
    draw_margin(canvas, number, "│");
    text_add(canvas->out, window.cut_before ? " …" : " ");
    display_add(canvas->out, span.source->text + span.start, span.end - span.start);
    text_add(canvas->out, window.cut_after ? "…\n" : "\n");
}

static size_t columns_before(Window window, uint32_t offset) {
    Span span = window.span;
    uint32_t end = offset < span.end ? offset : span.end;
    return window.cut_before + display_width(span.source->text + span.start, end - span.start);
}

static void draw_carets(const Canvas *canvas, Window window, Remark remark, const char *style) {
    size_t column = columns_before(window, remark.span.start);
    size_t end = remark.span.end > remark.span.start ? columns_before(window, remark.span.end) : 0;
    draw_margin(canvas, "", "│");
    text_format(canvas->out, " %*s", (int)column, "");
    set_style(canvas, style);
    do
        text_add(canvas->out, "^");
    while (++column < end);
    if (remark.text) {
        text_add(canvas->out, " ");
        draw_words(canvas, remark.text);
    }
    set_style(canvas, PLAIN);
    text_add(canvas->out, "\n");
}

static void draw_remarks(const Canvas *canvas, const Diagnostic *diagnostic, Window first) {
    VEC_EACH (remark, diagnostic->others)
        if (window_shows(first, remark->span))
            draw_carets(canvas, first, *remark, BLUE);
    Window window = first;
    VEC_EACH (remark, diagnostic->others) {
        if (window_shows(first, remark->span))
            continue;
        if (!window_shows(window, remark->span)) {
            window = window_around(remark->span);
            draw_gap(canvas);
            draw_margin(canvas, "", "├─ ");
            draw_place(canvas, remark->span);
            text_add(canvas->out, "\n");
            draw_window(canvas, window);
        }
        draw_carets(canvas, window, *remark, BLUE);
    }
}

static void draw_heading(const Canvas *canvas, const Diagnostic *diagnostic, const char *style) {
    set_style(canvas, BOLD);
    draw_place(canvas, diagnostic->span);
    text_add(canvas->out, ": ");
    set_style(canvas, style);
    if (diagnostic_is_error(diagnostic->kind))
        text_format(canvas->out, "error[%s]: ", diagnostic_kind_name(diagnostic->kind));
    else
        text_add(canvas->out, "warning: ");
    set_style(canvas, PLAIN);
    set_style(canvas, BOLD);
    draw_words(canvas, diagnostic->message);
    set_style(canvas, PLAIN);
    text_add(canvas->out, "\n");
}

static int gutter_width(const Diagnostic *diagnostic) {
    uint32_t last = span_position(diagnostic->span).line;
    VEC_EACH (remark, diagnostic->others) {
        uint32_t line = span_position(remark->span).line;
        last = line > last ? line : last;
    }
    return snprintf(NULL, 0, "%u", last);
}

static void draw_diagnostic(const Diagnostic *diagnostic, bool colour, Text *out) {
    const Canvas canvas = {out, colour, gutter_width(diagnostic)};
    const char *style = diagnostic_is_error(diagnostic->kind) ? RED : YELLOW;
    Window window = window_around(diagnostic->span);
    draw_heading(&canvas, diagnostic, style);
    if (diagnostic->of_whole_file)
        return;
    draw_gap(&canvas);
    draw_window(&canvas, window);
    draw_carets(&canvas, window, (Remark){diagnostic->span, diagnostic->label}, style);
    draw_remarks(&canvas, diagnostic, window);
    if (diagnostic->hint) {
        draw_gap(&canvas);
        draw_margin(&canvas, "", "= hint: ");
        draw_words(&canvas, diagnostic->hint);
        text_add(out, "\n");
    }
}

// Compares two places in the list of diagnostics, so that ties keep the order of that list.
static int compare_by_place(const void *left_slot, const void *right_slot) {
    Diagnostic **left = *(Diagnostic * *const *)left_slot;
    Diagnostic **right = *(Diagnostic * *const *)right_slot;
    Span a = (*left)->span, b = (*right)->span;
    if (a.source != b.source)
        return strcmp(a.source->path, b.source->path);
    if (a.start != b.start)
        return a.start < b.start ? -1 : 1;
    return (left > right) - (left < right);
}

void diagnostics_render(const Diagnostics *diagnostics, bool colour, Text *out) {
    size_t count = diagnostics->all.count;
    Diagnostic ***order = NEW_ARRAY(diagnostics->arena, Diagnostic **, count);
    for (size_t i = 0; i < count; i++)
        order[i] = &diagnostics->all.items[i];
    qsort(order, count, sizeof *order, compare_by_place);
    for (size_t i = 0; i < count; i++) {
        if (i > 0)
            text_add(out, "\n");
        draw_diagnostic(*order[i], colour, out);
    }
}
