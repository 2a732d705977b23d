#include "verdict.h"

#include <stdlib.h>
#include <string.h>

#include "support/display.h"
#include "support/text.h"

enum { SHOWN_BYTES = 300 };

static const char FIRST_STATISTIC[] = "tasks made: ";

const char *comparable_errors(Arena *arena, const char *errors, Origin origin) {
    if (strncmp(errors, origin.warnings, strlen(origin.warnings)) == 0)
        errors += strlen(origin.warnings);
    const char *statistics = strstr(errors, FIRST_STATISTIC);
    if (statistics)
        errors = arena_string(arena, errors, statistics - errors);
    const char *prefix = arena_format(arena, "%s:", origin.path);
    Text comparable = {.arena = arena};
    for (const char *place = strstr(errors, prefix); place; place = strstr(errors, prefix)) {
        char *rest = NULL;
        size_t line = strtoul(place + strlen(prefix), &rest, 10);
        text_format(&comparable, "%.*s%zu", (int)(place - errors), errors,
                    line - origin.lines_before);
        errors = rest;
    }
    text_add(&comparable, errors);
    return text_string(&comparable);
}

Outcome capture_briefly(Arena *arena, const Launch *launch) {
    Arena *buffers = arena_new();
    Outcome outcome = process_capture(buffers, launch);
    outcome.out.text = arena_string(arena, outcome.out.text, outcome.out.length);
    outcome.err.text = arena_string(arena, outcome.err.text, outcome.err.length);
    arena_free(buffers);
    return outcome;
}

Verdict run_for_verdict(Arena *arena, const Launch *launch, Origin origin) {
    Outcome outcome = capture_briefly(arena, launch);
    Words command = {0};
    words_append(arena, &command, launch->settings);
    words_append(arena, &command, launch->command);
    return (Verdict){outcome, comparable_errors(arena, outcome.err.text, origin),
                     words_join(arena, command)};
}

bool verdicts_agree(const Verdict *a, const Verdict *b) {
    return a->outcome.ending == ENDED_BY_EXIT && outcome_is_exit(&b->outcome, a->outcome.code) &&
           a->outcome.out.hash == b->outcome.out.hash && strcmp(a->errors, b->errors) == 0;
}

static const char *shown(Arena *arena, const char *text) {
    return display_string(arena, arena_format(arena, "%.*s", SHOWN_BYTES, text));
}

const char *verdict_describe(Arena *arena, const Verdict *verdict) {
    return arena_format(arena, "  %s\n    %s\n    output: %s\n    errors: %s\n", verdict->command,
                        outcome_describe(arena, &verdict->outcome),
                        shown(arena, verdict->outcome.out.text), shown(arena, verdict->errors));
}
