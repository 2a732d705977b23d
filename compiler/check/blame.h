// A failure that the library raises, by `abort` or `%within`, is reported at the user's call that
// led to it. Specialisation sees to that: it copies a library process that can reach such a failure
// once for each of the user's calls, and gives the failures in the copy the place of that call. So
// nothing is passed at run time, and `seax eval` agrees.
#ifndef SEAX_CHECK_BLAME_H
#define SEAX_CHECK_BLAME_H

#include "check/core.h"

typedef struct {
    Arena *arena;
    const CoreProgram *program;
    Table verdicts; // by process
} Blame;

bool raises_failure(const CoreTerm *term);

// Whether it is a process of the library that raises a failure, or calls one that does.
bool blames_its_caller(Blame *blame, const CoreProc *proc);

#endif
