// What each term does with the ownership of its operands. The pass that places owners and the audit
// that checks them both go by this.
#ifndef SEAX_IR_USE_H
#define SEAX_IR_USE_H

#include "ir/ir.h"

typedef enum {
    IR_INSPECTS, // the operand keeps its owner
    IR_CONSUMES, // the term becomes its owner, or passes it on to one
    IR_LEAKS,    // it goes where nobody keeps track of it, as into an array, so it must be shared
} IrUse;

IrUse ir_use_of(const IrTerm *term, size_t operand);

// Whether the term makes a block on the C stack. That owns nothing: it borrows the fields that are
// of its own family, such as the tail of a list, and the others are shared.
bool ir_is_on_stack(const IrTerm *term);
bool ir_is_own_kind(const IrTerm *construct, size_t field);

// The parameters that a call, a lifted fork or delay, or a jump passes its operands to; else none.
IrValues ir_params_of(const IrTerm *term);

#endif
