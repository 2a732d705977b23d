// Questions about bodies, and the rewrites that several passes share.
#ifndef SEAX_IR_WALK_H
#define SEAX_IR_WALK_H

#include "ir/ir.h"

// Visits every term of a body, each before its arms and those before its continuation. The order is
// fixed at the start, and kept in the terms: a walk must not nest in another over the same terms.
#define IR_EACH_TERM(term, body) for (IrTerm *term = ir_thread(body); term; term = term->following)
IrTerm *ir_thread(IrTerm *body);

size_t ir_size(const IrTerm *body);

// Sets the `uses` and `definition` of the function's variables, and the `jumps` of its joins.
void ir_census(IrFunction *function);

// Whether the term takes a moment, always succeeds, and changes nothing that others could see.
bool ir_is_quiet(const IrTerm *term);

// `term` may be NULL, as the definition of a parameter is.
bool ir_is_op(const IrTerm *term, IrOp op);

bool ir_is_access(const IrTerm *term); // to an element of an array
bool ir_has_effect(const IrTerm *term);

// Whether the term itself, or the function that it names, may use `io`.
bool ir_does_io(const IrTerm *term);

// The cases in which a comparison holds, as in ir/op.h. Zero for any other term, and for NULL.
unsigned ir_holds_if(const IrTerm *test);

// Whether an operation makes a string or a buffer, in the collector's heap.
bool ir_allocates(const IrTerm *op);

// Whether an operation takes a few instructions, whatever its operands are.
bool ir_takes_constant_time(const IrTerm *op);

// Whether the term only tests, computes or returns, and so can be part of a function's base case.
bool ir_is_base_step(const IrTerm *term);

// Whether the term is a call whose results are returned at once.
bool ir_is_tail_call(const IrTerm *term);

static inline bool ir_is_tail_call_of(const IrFunction *callee, const IrTerm *term) {
    return term->callee == callee && ir_is_tail_call(term);
}

// A fork or a delay that has not been lifted, and whose arm has returns of its own.
bool ir_has_writer(const IrTerm *term);

// A writer that aborts need not use its linear variables, and the passes may come to delete all
// mention of them, or the writer itself. This sets `may_leak` while the reason can still be seen.
// Code that is copied or moved to another function takes the mark with it.
void ir_note_aborting_writers(IrFunction *function);

// Follows `replacement` to its end.
IrValue *ir_resolve(IrValue *value);
void ir_resolve_args(IrTerm *term);

// A copy with new variables, in which each of `from` stands replaced by its partner in `to`.
IrTerm *ir_clone(IrProgram *program, IrTerm *body, IrValues from, IrValues to);

// Makes `term` a join whose continuation is what followed it, with its defs as parameters, and
// whose scope is `body`, with each return made a jump. This is the sequential cut.
void ir_make_sequential(IrProgram *program, IrTerm *term, IrTerm *body);

// Adds the variables that `body` uses, and that neither it nor `bound` binds, to `found`, once
// each.
void ir_add_free_variables(IrProgram *program, IrTerm *body, IrValues bound, IrValues *found);

// Moves `body` into a new function, whose parameters stand for `captured` and then are `params`.
IrFunction *ir_outline(IrProgram *program, const char *name, IrTerm *body, IrValues captured,
                       IrValues params);

#endif
