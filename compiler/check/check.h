// What the rest of the compiler calls: checking, from a syntax tree to the typed core, and
// specialisation, from that core to the instances that run.
#ifndef SEAX_CHECK_CHECK_H
#define SEAX_CHECK_CHECK_H

#include "check/core.h"
#include "support/diagnostic.h"
#include "syntax/parse.h"

// Checks every definition and reports the errors of each. Returns NULL if `diagnostics` holds an
// error afterwards, a syntax error from before included.
CoreProgram *check_program(Arena *arena, const AstProgram *program, Diagnostics *diagnostics);

// Returns the process called `entry`, first, and one instance of each process that it reaches for
// each list of type and mode arguments. No parameter of either sort is left in their types. Returns
// NULL, with an error, if there is no such process or it cannot be run as a program.
CoreProgram *specialise_program(Arena *arena, const CoreProgram *program, const char *entry,
                                Diagnostics *diagnostics);

// The same for a library. The named processes, which must be distinct, come first and in order, and
// may have any parameters.
CoreProgram *specialise_exports(Arena *arena, const CoreProgram *program, const char *const *names,
                                size_t count, Diagnostics *diagnostics);

#endif
