// Checking the programs of one batch, which share their executables.
#ifndef SEAX_DIFFERENTIAL_BATCH_H
#define SEAX_DIFFERENTIAL_BATCH_H

#include "generator/program.h"

// Optimised or not, gcc or clang, plain or stress.
enum { BUILD_COUNT = 8 };

typedef struct {
    const char *seax;
    const char *keep; // the folder for programs that fail
    unsigned builds;  // for each batch, from 1 to BUILD_COUNT
    const char *cc;   // the C compiler of a quick run
    bool quick;       // one cheap build, one run of eval, two of the executable, and no mutants
} Settings;

typedef struct {
    size_t passed, failed;
    size_t too_costly; // for `seax eval`; these count as neither
    size_t runs, failing_programs, leak_checks;
    size_t mutants[MUTATION_KINDS];
    size_t features[FEATURE_COUNT];
} Tally;

// Checks the seeds from `first` up to `end`, which lie in one batch, and prints what is wrong.
Tally check_batch(Arena *arena, const Settings *settings, uint64_t first, uint64_t end);

#endif
