// Copies of core terms. No term is shared, so one that is needed in two places must be copied.
#ifndef SEAX_CHECK_CORE_COPY_H
#define SEAX_CHECK_CORE_COPY_H

#include "check/core.h"

typedef struct Copier Copier;

// A client makes this the first member of its own record, which the functions can then cast to.
struct Copier {
    Arena *arena;
    CoreProc *owner; // of the copy

    // What stands for a variable, where it is bound and wherever it is used.
    CoreVar *(*replace_var)(Copier *copier, CoreVar *var);

    // May be NULL. It is given each new term, once the parts of that term have been copied.
    void (*adjust)(Copier *copier, CoreTerm *copy);

    Table joins; // the copies, by the address of the original
};

CoreVars core_copy_vars(Copier *copier, CoreVars vars);

// The term must define every join that it jumps to.
CoreTerm *core_copy(Copier *copier, const CoreTerm *term);

#endif
