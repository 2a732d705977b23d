// The processes at which a program or a library is entered.
#ifndef SEAX_CHECK_ENTRY_H
#define SEAX_CHECK_ENTRY_H

#include "check/core.h"
#include "support/diagnostic.h"

typedef struct {
    const CoreProc *proc; // NULL after an error
    Argument *generics;   // its modes, which are all the default of its file
} Entry;

// The process of this name in the program's own file, to be run or to be exported from a library.
Entry find_entry(Arena *arena, const CoreProgram *program, const char *name,
                 Diagnostics *diagnostics);
Entry find_export(Arena *arena, const CoreProgram *program, const char *name,
                  Diagnostics *diagnostics);

#endif
