// The code ahead of a run of a loop's rounds. It computes what those rounds have in common, makes
// sure of what they take for granted, and counts how many of them there may be.
#ifndef SEAX_OPT_LOOPS_PREAMBLE_H
#define SEAX_OPT_LOOPS_PREAMBLE_H

#include "ir/ir.h"

typedef struct {
    const IrValue *test;
    bool outcome;
} Guard;

typedef struct {
    IrBuilder at;
    IrTerm *after;          // the join at which the loop's ordinary body starts
    IrValue *rounds;        // at most, as far as is known yet
    VEC(IrTerm *) computed; // so that nothing is computed twice
    VEC(Guard) guards;
    VEC(IrTerm *) choices; // the joins that have been moved here
} Preamble;

// Whether they are one variable, or equal ints.
bool is_same_value(const IrValue *a, const IrValue *b);
bool is_int(const IrValue *value, int64_t integer);

// The result of an operation like `model`, on other operands.
IrValue *preamble_repeat(Preamble *preamble, const IrTerm *model, IrValues args);

// The result of arithmetic on two ints, or of their comparison.
IrValue *preamble_compute(Preamble *preamble, IrOp op, IrValue *left, IrValue *right);

// What follows runs only if `test` has this outcome. Otherwise there are no rounds.
void preamble_require(Preamble *preamble, IrValue *test, bool outcome);
bool preamble_has_required(const Preamble *preamble, const IrValue *test, bool outcome);

// The same as `preamble_require`, for a test that is still open. Returns a second preamble, which
// goes on from here with the other outcome.
Preamble preamble_divide(Preamble *preamble, IrValue *test, bool outcome);

// Whether it has required that `index` is in the range of some array.
bool preamble_has_checked(const Preamble *preamble, const IrValue *index);

// Lowers `rounds` by one of the operations that count them, whose last operand it adds to `args`.
void preamble_limit(Preamble *preamble, IrOp op, IrValues args);

// Ends the preamble with the rounds themselves, and returns their term.
IrTerm *preamble_finish(Preamble *preamble, IrTerm *round);

// Ends it without any.
void preamble_abandon(Preamble *preamble);

#endif
