// The passes between lowering and emission, in order.
#ifndef SEAX_OPT_PIPELINE_H
#define SEAX_OPT_PIPELINE_H

#include "ir/lower.h"

// Runs only the passes that emission cannot do without, unless `optimise`.
void run_passes(IrProgram *program, bool optimise);

#endif
