// The operations that work on data of any type: text, `==`, `compare` and `debug`. In the checked
// core each is a primitive. Once its type is known it becomes a call of a process that is written
// for that type, so no later stage has to know of it.
#ifndef SEAX_CHECK_DERIVED_DERIVED_H
#define SEAX_CHECK_DERIVED_DERIVED_H

#include "check/core.h"

typedef struct Recipe Recipe;

typedef struct {
    const Recipe *recipe;
    Type *type;
    CoreProc *proc;
} DerivedProc;

// Start from `(Deriver){.arena = arena, .program = program}`.
typedef struct {
    Arena *arena;
    CoreProgram *program; // it gains the processes
    Table known;
    VEC(DerivedProc) procs;
    Type *slice_function; // the type of the function that `%map_slices` takes, once it is used
} Deriver;

// Rewrites a primitive of `proc` if it is one of these. Its operands are read at the type
// `operand`, which has no parameters.
void expand_derived(Deriver *deriver, CoreProc *proc, CoreTerm *term, Type *operand);

// Gives bodies to the processes that the expansions call.
void write_derived_procs(Deriver *deriver);

#endif
