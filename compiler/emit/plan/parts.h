// Dividing a large program between files, so that several C compilers can work on it at once.
#ifndef SEAX_EMIT_PLAN_PARTS_H
#define SEAX_EMIT_PLAN_PARTS_H

#include "emit/plan/plan.h"

// Sets each function's `part` and `exported`, and returns the number of parts, from 1 to `most`.
size_t divide_program(Emitter *emitter, size_t most);

#endif
