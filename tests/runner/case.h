// Seax programs that carry their expected results in comments. docs/testing.md gives the format.
#ifndef SEAX_RUNNER_CASE_H
#define SEAX_RUNNER_CASE_H

#include <stdint.h>

#include "driver/words.h"

typedef enum { TRIAL_RUN, TRIAL_BIG, TRIAL_FAIL, TRIAL_DIVERGE } TrialKind;

// One run of the executable.
typedef struct {
    TrialKind kind;
    Words arguments;
    const char *expected; // the output, or for TRIAL_FAIL a part of the message
} Trial;

typedef struct {
    const char *name;
    uint64_t value;
} Statistic;

typedef struct {
    const char *name, *program;
    const char *malformed; // what is wrong with its directives, or NULL
    const char *reject;    // kinds of error with `|` between them, or NULL
    const char *input;
    uint64_t max_megabytes; // zero for no bound
    VEC(Trial) trials;
    VEC(Statistic) statistics;
} Case;

typedef VEC(Case) Cases;

// Adds the cases in the text of one file, whose lines end in '\n' alone.
void cases_parse(Arena *arena, const char *file_name, const char *text, Cases *cases);

#endif
