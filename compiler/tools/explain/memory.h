// What becomes of each block, string and array: where it is made, lent, shared and written over.
#ifndef SEAX_TOOLS_EXPLAIN_MEMORY_H
#define SEAX_TOOLS_EXPLAIN_MEMORY_H

#include "ir/ir.h"
#include "tools/explain/sites.h"

void trace_memory(Candidates *candidates, const CoreProgram *core, const IrProgram *ir);

#endif
