// The part of the validator that follows ownership, once values are words. On each path through a
// function:
//
//   - every linear block and cell is freed or handed on exactly once;
//   - once owners are placed, so is every value that may be sole, unless it has been shared;
//   - a view, or a borrowed value, is only looked at, and only while its owner still has it;
//   - what is lent to a future is not given up before that is awaited or the loan recalled.
//
// A path that fails is excused from what it has not yet done, and so is a function that `may_leak`.
#ifndef SEAX_IR_AUDIT_H
#define SEAX_IR_AUDIT_H

#include "ir/ir.h"

typedef struct Auditor Auditor;

Auditor *new_auditor(IrProgram *program);

// For a function whose scopes and types are in order. Returns NULL, or the first broken rule.
const char *audit_function(Auditor *auditor, const IrFunction *function);

#endif
