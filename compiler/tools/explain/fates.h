// What became of each cut and allocation, as the final IR shows by the spans of its terms.
#ifndef SEAX_TOOLS_EXPLAIN_FATES_H
#define SEAX_TOOLS_EXPLAIN_FATES_H

#include "ir/ir.h"
#include "tools/explain/sites.h"
#include "tools/explain/vectors.h"

typedef VEC(Site) Sites;

// `ir` was made from the specialised program `core`, by all passes. The sites of one source are
// adjacent and in order.
Sites find_fates(Arena *arena, const CoreProgram *core, const IrProgram *ir, PlainLoops loops);

#endif
