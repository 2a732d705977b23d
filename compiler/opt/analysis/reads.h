// Whether a future is sure to be read.
#ifndef SEAX_OPT_ANALYSIS_READS_H
#define SEAX_OPT_ANALYSIS_READS_H

#include "ir/ir.h"

// Whether every path from the fork awaits its future before it returns, and at least one does so.
// A path that fails need not. It may say no if the function is long.
bool is_always_read(IrTerm *fork);

#endif
