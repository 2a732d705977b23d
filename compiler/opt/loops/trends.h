// Induction variables and loop-invariant code motion: how the values of a loop change over a run of
// its rounds. What does not change is computed ahead of them.
#ifndef SEAX_OPT_LOOPS_TRENDS_H
#define SEAX_OPT_LOOPS_TRENDS_H

#include "opt/loops/preamble.h"

// In round k of the run, the value is first + k * step, wrapped around. Both are computed in the
// preamble. A value whose step is 0 is *fixed*, and may be of any type.
typedef struct {
    IrValue *first, *step;
} Trend;

typedef struct {
    IrProgram *program;
    IrFunction *function;
    Preamble preamble;
    Table by_value;
    bool has_unchecked; // a fixed index whose check stays in the rounds
} Trends;

// Finds the parameters that are fixed, or that go up or down by one. Returns whether any moves.
bool note_parameters(Trends *trends);

// Or NULL.
const Trend *trend_of(Trends *trends, IrValue *value);
bool is_fixed(Trends *trends, IrValue *value);

// Notes the trend of an operation's result. If that is fixed, the operation is now in the preamble,
// its result has a replacement, and this returns true.
bool follow_op(Trends *trends, IrTerm *op);

// If the scope of the join only chooses among fixed values, moves it to the preamble and returns
// the join's continuation. Otherwise returns NULL. A join's `field` tells it from the others, in
// every copy of the loop.
IrTerm *hoist_choice(Trends *trends, IrTerm *join);

// Whether no round touches an element that another sets.
bool are_rounds_independent(Trends *trends, IrTerm *round);

#endif
