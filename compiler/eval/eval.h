// Runs the typed core by the paper's rewriting rules. It shares only the front end and the
// runtime's services with compiled programs, so that it can be their judge.
#ifndef SEAX_EVAL_EVAL_H
#define SEAX_EVAL_EVAL_H

#include "check/core.h"

typedef struct {
    char **words;    // as the `argv` of an executable
    Table functions; // those that `link_externs` found
    uint64_t seed;
    size_t max_bytes;
    bool trace, cost;
} EvalOptions;

// Runs a specialised program on the standard streams, and returns the exit status that its
// executable would have. Where the arguments, the streams or the memory let it down, it ends the
// process.
int eval_program(Arena *arena, const CoreProgram *program, EvalOptions options);

#endif
