// What the operators and built-in processes compute. A new one needs only a case and a name here.
#ifndef SEAX_EVAL_PRIMITIVE_H
#define SEAX_EVAL_PRIMITIVE_H

#include "eval/heap.h"

enum { MAX_OPERANDS = 2 };

// Performs the term's effect, if it has one, and returns the value or failure that it writes. The
// cells that are parts of that value are written at `time`.
Value primitive_apply(Heap *heap, const CoreTerm *term, const Value operands[], uint64_t time);

// As a program spells it.
const char *primitive_name(Primitive op);

#endif
