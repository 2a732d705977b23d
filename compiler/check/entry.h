// The process that a program runs.
#ifndef SEAX_CHECK_ENTRY_H
#define SEAX_CHECK_ENTRY_H

#include "check/core.h"
#include "support/diagnostic.h"

typedef struct {
    const CoreProc *proc; // NULL after an error
    Argument *generics;   // its modes, which are all the default of its file
} Entry;

Entry find_entry(Arena *arena, const CoreProgram *program, const char *name,
                 Diagnostics *diagnostics);

#endif
