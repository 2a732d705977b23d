// What a failure needs in order to list its callers, under `-g`. The frames that it unwinds show
// the calls that are left after optimisation. The `callers` of each term add those that were
// inlined around it. None of this changes what the other passes do.
#ifndef SEAX_OPT_CALLS_CALLERS_H
#define SEAX_OPT_CALLS_CALLERS_H

#include "ir/ir.h"

// Before the passes: gives its own place to each term that can fail, wait or call.
void begin_callers(IrProgram *program);

// `body` is a copy of the callee that is about to replace `call`.
void add_inlined_caller(IrProgram *program, IrTerm *body, const IrTerm *call);

// The callers of a future's writer end with the process that starts it, which goes on without it.
void end_callers_at(const IrTerm *cut);

// After the passes. A tail call with callers saves a frame just to name them, so one in a recursion
// must do without, or a loop would take space.
void drop_callers_of_loops(IrProgram *program);

#endif
