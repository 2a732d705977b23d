// Finds the calls in the user's files that lead to a place in the library.
#ifndef SEAX_TOOLS_EXPLAIN_CALLERS_H
#define SEAX_TOOLS_EXPLAIN_CALLERS_H

#include "ir/ir.h"

typedef struct {
    Span span;
    const char *callee; // the name of the process
} UserCall;

typedef VEC(UserCall) UserCalls;

typedef struct Callers Callers;

Callers *find_callers(const CoreProgram *core, const IrProgram *ir);

// `span` is that of a term in `function`. There are none if it is not in the library.
UserCalls user_calls_to(Callers *callers, const IrFunction *function, Span span);

#endif
