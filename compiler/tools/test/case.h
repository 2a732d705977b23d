// Programs that carry their expected results in comments. docs/test.md gives the format.
#ifndef SEAX_TOOLS_TEST_CASE_H
#define SEAX_TOOLS_TEST_CASE_H

#include "os/words.h"
#include "support/source.h"

typedef enum { TRIAL_RUN, TRIAL_BIG, TRIAL_FAIL, TRIAL_DIVERGE } TrialKind;

// One run of the executable.
typedef struct {
    TrialKind kind;
    uint32_t line;
    Words arguments;
    const char *expected; // the output, or for TRIAL_FAIL a part of the message
    bool of_values;       // it gathers the `// value` lines of a Sax file
} Trial;

typedef struct {
    const char *name;
    uint64_t value;
} Statistic;

typedef struct {
    const char *name, *path;
    const char *title;     // from its heading, or NULL if it is the whole file
    uint32_t line;         // of the mistake, else of the `reject`, else of its start
    const char *malformed; // the first mistake in its directives, or NULL
    const char *reject;    // kinds of error with `|` between them, or NULL
    const char *input;
    uint64_t max_megabytes; // zero for no bound
    Words link_inputs;      // as in Options, but relative to the file's folder
    VEC(Trial) trials;
    VEC(Statistic) statistics;
} Case;

typedef VEC(Case) Cases;

// Adds the cases of one file. Returns false if it has no directive at all, not even a misspelt one.
bool cases_parse(Arena *arena, const Source *file, Cases *cases);

#endif
