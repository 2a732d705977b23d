// The cold side of a function: its points, and the code that goes on from a frame.
#ifndef SEAX_EMIT_WRITE_RESUME_H
#define SEAX_EMIT_WRITE_RESUME_H

#include "emit/write/writer.h"

void emit_cold_side(Emitter *emitter, FunctionPlan *plan, Listing *out);

#endif
