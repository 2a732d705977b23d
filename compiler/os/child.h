// Running other programs, without a shell. A child never outlives this process.
#ifndef SEAX_OS_CHILD_H
#define SEAX_OS_CHILD_H

#include <stdint.h>

#include "os/words.h"

typedef struct {
    Words command;               // the program is looked for in PATH
    const char *name;            // its argv[0]; NULL for the first word of the command
    Words settings;              // NAME=VALUE, on top of this process's environment
    const char *input;           // the file that is its standard input; NULL for an empty one
    const char *folder;          // where it runs; NULL for the current one
    const char *output, *errors; // files to take the place of the usual streams, if not NULL
    double max_seconds;          // zero for no limit
    size_t max_bytes;            // of resident memory; zero for no limit
} Launch;

typedef enum {
    ENDED_BY_EXIT,
    ENDED_BY_SIGNAL,
    ENDED_OUT_OF_TIME,
    ENDED_OUT_OF_MEMORY,
    NEVER_STARTED,
} Ending;

enum { PRINTED_KEPT_BYTES = 1 << 18 };

// What a program printed to one stream, in bounded space.
typedef struct {
    const char *text; // all of it, or at least the last PRINTED_KEPT_BYTES; a zero follows
    size_t length;    // of `text`
    uint64_t hash;    // of all of it
} Printed;

typedef struct {
    Ending ending;
    int code; // the exit status, the signal, or the `errno` of the failed start
    double seconds;
    size_t peak_bytes;
    Printed out, err;
} Outcome;

// Runs up to MOST_CHILDREN tools at once, which may start others, and lets all that they print
// through to standard error. Returns the first outcome that is no success, if any. The limits do
// not apply.
Outcome process_run_tools(Arena *arena, const Launch *launches, size_t count);

// Runs a program within the limits, and keeps what it prints.
Outcome process_capture(Arena *arena, const Launch *launch);

bool outcome_is_exit(const Outcome *outcome, int status);

// "exited with status 3", "was killed by signal 11 (Segmentation fault)" and so on.
const char *outcome_describe(Arena *arena, const Outcome *outcome);

// Finds the line `NAME: N` that an executable prints last under SEAX_STATS=1.
bool outcome_statistic(const Outcome *outcome, const char *name, uint64_t *value);

#endif
