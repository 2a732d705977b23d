// What core terms need from outside: their free variables, worked out when they are first asked
// for, and their externs.
#ifndef SEAX_EVAL_VARIABLES_H
#define SEAX_EVAL_VARIABLES_H

#include "check/core.h"

// Start from `(FreeVariables){.arena = arena}`.
typedef struct {
    Arena *arena;
    Table by_term;
} FreeVariables;

// Includes those of the joins that the term jumps to.
CoreVars free_variables(FreeVariables *known, const CoreTerm *term);

typedef VEC(const CoreTerm *) ExternCalls;

ExternCalls extern_calls(Arena *arena, const CoreTerm *term);

#endif
