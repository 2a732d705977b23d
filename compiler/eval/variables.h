// The free variables of core terms, worked out when they are first asked for.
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

#endif
