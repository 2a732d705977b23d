// Finds the C functions that a program's externs name, before it starts.
#ifndef SEAX_EVAL_LINK_H
#define SEAX_EVAL_LINK_H

#include "check/core.h"

typedef VEC(void *) Libraries; // as `dlopen` gives them

// Returns NULL, having put a `CFunction *` in the table under each symbol; or else a call of a
// function that is not the runtime's, nor in one of the libraries, libm or libc.
const CoreTerm *link_externs(Arena *arena, const CoreProgram *program, Libraries libraries,
                             Table *functions);

#endif
