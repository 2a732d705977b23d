// Liveness analysis: where each variable stops being needed. That is after its last use on a path,
// or on entering a branch that does not use it.
#ifndef SEAX_OPT_ANALYSIS_DEATHS_H
#define SEAX_OPT_ANALYSIS_DEATHS_H

#include "ir/ir.h"

// The `note` of each term.
typedef struct {
    // Its operands and results that nothing after it needs; for a branch, none.
    IrValues after;

    // If it is the first term of a function, an arm or a continuation: what was needed before that,
    // or is bound by it, and is not needed here. They can be many, so they are kept as a set.
    const uint64_t *before;
    const IrValues *variables; // that the bits of the set stand for
} Deaths;

// Notes the deaths of those variables whose type `is_followed`. Every join must have a jump, and
// forks must have been lifted. The caller clears the notes.
void find_deaths(IrProgram *program, IrFunction *function, bool (*is_followed)(const IrType *type));

// Calls `visit` for each variable of `before`.
void each_death_before(const Deaths *deaths, void (*visit)(void *context, IrValue *variable),
                       void *context);

#endif
