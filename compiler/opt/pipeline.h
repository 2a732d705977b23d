// The passes between lowering and emission, in order.
#ifndef SEAX_OPT_PIPELINE_H
#define SEAX_OPT_PIPELINE_H

#include "ir/lower/lower.h"

// Runs only the passes that emission cannot do without, unless `optimise`.
// It stops after the pass `last`, unless that is NULL.
void run_passes(IrProgram *program, bool optimise, const char *last);

typedef VEC(const char *) PassNames;

// "lower", and then the passes that run, in order.
PassNames pass_names(Arena *arena, bool optimise);

#endif
