// Running one program in one way, and what can be seen of that run.
#ifndef SEAX_DIFFERENTIAL_VERDICT_H
#define SEAX_DIFFERENTIAL_VERDICT_H

#include "os/child.h"

// Where a program's text is. Places in its messages are counted from there.
typedef struct {
    const char *path;
    size_t lines_before;
    const char *warnings; // what `seax` prints about the file before it runs it
} Origin;

typedef struct {
    Outcome outcome;
    const char *errors;  // standard error, without what depends on the origin or on SEAX_STATS
    const char *command; // for a shell, with the settings
} Verdict;

// As `process_capture`, but the arena keeps only what was printed and not the large buffers for it.
Outcome capture_briefly(Arena *arena, const Launch *launch);

// What `Verdict.errors` holds for this standard error.
const char *comparable_errors(Arena *arena, const char *errors, Origin origin);

Verdict run_for_verdict(Arena *arena, const Launch *launch, Origin origin);

// Whether both exited, with the same status, output and errors.
bool verdicts_agree(const Verdict *a, const Verdict *b);

const char *verdict_describe(Arena *arena, const Verdict *verdict);

#endif
