// Checks the IR's invariants: scopes, arities, types, and that only written values are looked into.
#ifndef SEAX_IR_VALIDATE_H
#define SEAX_IR_VALIDATE_H

#include "ir/ir.h"

// Returns NULL, or the first broken rule together with the function that breaks it.
const char *ir_validate(IrProgram *program);

#endif
