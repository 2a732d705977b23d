#include "tools/test/report.h"

#include <string.h>

#include "support/display.h"

enum { QUOTED_LINES = 12, QUOTED_LINE_BYTES = 300 };

void report_line(Text *report, const char *line) {
    text_format(report, "    %s\n", display_string(report->arena, line));
}

static void quote(Text *report, const char *heading, const char *text, size_t length) {
    const char *end = text + length;
    text_format(report, "    %s:%s\n", heading, length ? "" : " nothing");
    for (size_t count = 0; text < end; count++) {
        if (count == QUOTED_LINES) {
            text_add(report, "      ...\n");
            return;
        }
        const char *line_end = memchr(text, '\n', (size_t)(end - text));
        Text line = {.arena = report->arena};
        display_add(&line, text, (size_t)((line_end ? line_end : end) - text));
        text_add(report, "      | ");
        text_add_abridged(report, text_string(&line), QUOTED_LINE_BYTES);
        text_add(report, line_end ? "\n" : "\n      (with no line end)\n");
        text = line_end ? line_end + 1 : end;
    }
}

void report_printed(Text *report, const Outcome *outcome) {
    if (outcome->out.length)
        quote(report, "output", outcome->out.text, outcome->out.length);
    if (outcome->err.length)
        quote(report, "errors", outcome->err.text, outcome->err.length);
}

void report_difference(Text *report, const char *wanted, const Printed *printed) {
    size_t same = 0, start = 0, line = 1;
    for (; wanted[same] && wanted[same] == printed->text[same]; same++) {
        if (wanted[same] == '\n') {
            start = same + 1;
            line++;
        }
    }
    if (line > 1 || same >= QUOTED_LINE_BYTES)
        text_format(report, "    from line %zu, byte %zu\n", line, same - start + 1);
    quote(report, "wanted", wanted + start, strlen(wanted + start));
    quote(report, "output", printed->text + start, printed->length - start);
}
