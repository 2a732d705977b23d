// Holding one case against a compiler.
#ifndef SEAX_RUNNER_JUDGE_H
#define SEAX_RUNNER_JUDGE_H

#include "case.h"

typedef struct {
    const char *seax;
    Words build_flags;
    Words workers;  // the values of SEAX_WORKERS to try
    Words seeds;    // if there are any, cases run under `seax eval` with each, and are not built
    Words emulator; // what `seax` and the executables run under, if anything
    bool skips_big, allows_any_memory;
} Setup;

// Returns what is wrong, or NULL if the case passes. It works in the scratch folder.
const char *judge_case(Arena *arena, const Setup *setup, const Case *test);

#endif
