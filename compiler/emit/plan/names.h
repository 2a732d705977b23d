// What the functions, points and variables of a program are to be called.
#ifndef SEAX_EMIT_PLAN_NAMES_H
#define SEAX_EMIT_PLAN_NAMES_H

#include "emit/plan/plan.h"

// Names the functions and their points, and sets `wanted` on every variable.
void name_program(Emitter *emitter);

#endif
