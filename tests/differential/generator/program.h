// Random programs that are well typed and end. A seed always gives the same program.
#ifndef SEAX_DIFFERENTIAL_PROGRAM_H
#define SEAX_DIFFERENTIAL_PROGRAM_H

#include <stdbool.h>
#include <stdint.h>

#include "feature.h"
#include "support/text.h"

// The seeds from one multiple of this to the next make programs that can share a source file.
enum { BATCH_SIZE = 25 };

// The test suite runs the seeds below this. A shorter range cannot be expected to reach everything.
enum { SUITE_SIZE = 200 };

// The modules that a program needs beside `std.array`. Each costs time in every run of `seax`.
enum { IMPORTS_LIST = 1, IMPORTS_STRING = 2, IMPORTS_MAP = 4, IMPORTS_IO = 8 };

// A program aborts with this if it finds that a derived form gave a wrong value. Nothing else would
// show that, as `eval` and the compiler share the translation.
#define WRONG_VALUE "a derived form gave a wrong value"

typedef enum {
    DROP_A_USE,
    REPEAT_A_USE,
    DROP_AN_ARRAY,
    REPEAT_AN_ARRAY,
    LOWER_A_MODE,
    FORK_IN_A_SEQUENTIAL_MODE,
} MutationKind;

enum { MUTATION_KINDS = FORK_IN_A_SEQUENTIAL_MODE + 1 };

// One change that makes a program ill typed.
typedef struct {
    MutationKind kind;
    size_t site; // counted from 1, so that the zero value changes nothing
} Mutation;

typedef struct {
    uint64_t seed;
    const char *declarations; // their names are those of no other seed
    const char *result_type;  // NULL if it does input and output
    bool reads_every_cell;    // so it must leave no linear cell live
    unsigned imports;
    size_t features[FEATURE_COUNT];
    size_t sites[MUTATION_KINDS];
} Program;

Program program_generate(Arena *arena, uint64_t seed, Mutation mutation);

// A source file with programs of one batch, in order, from its second line on. Its `main` takes the
// seed of the one to run, then an `int` and a `float` for it.
Text programs_source(Arena *arena, const Program *programs, size_t count);

#endif
