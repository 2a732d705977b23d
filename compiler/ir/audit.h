// The part of the validator that follows ownership, once values are words: on each path through a
// function, every linear block and cell is freed or handed on exactly once. A path that fails is
// excused from what it has not yet done.
#ifndef SEAX_IR_AUDIT_H
#define SEAX_IR_AUDIT_H

#include "ir/ir.h"

typedef struct Auditor Auditor;

Auditor *new_auditor(IrProgram *program);

// For a function whose scopes and types are in order. Returns NULL, or the first broken rule.
const char *audit_function(Auditor *auditor, const IrFunction *function);

#endif
