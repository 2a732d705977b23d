// What the operators and built-in processes compute. A new one needs only a case and a name here.
#ifndef SEAX_EVAL_PRIMITIVE_H
#define SEAX_EVAL_PRIMITIVE_H

#include "eval/value.h"

// Performs the term's effect, if it has one, and returns the value or failure that it writes.
Value primitive_apply(Application call);

// As a program spells it; for an extern, as C does.
const char *primitive_name(const CoreTerm *term);

#endif
