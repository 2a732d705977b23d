// Which functions may use `io`, by themselves or through those that they call, fork or delay.
//
// At first `io` is a linear value, and the passes respect it as they do any other. But it has no
// words, so once values are words nothing shows that a call is given it. From then on a pass that
// drops or postpones a call must ask `does_io`, and the scheduler asks the same of a fork.
#ifndef SEAX_OPT_ANALYSIS_IO_H
#define SEAX_OPT_ANALYSIS_IO_H

#include "ir/ir.h"

// Sets `does_io` on every function of a first-order program. A pass that makes new functions calls
// this again.
void find_io(IrProgram *program);

#endif
