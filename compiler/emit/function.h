// The fast version of a function, and its inlined copies.
#ifndef SEAX_EMIT_FUNCTION_H
#define SEAX_EMIT_FUNCTION_H

#include "emit/writer.h"

void emit_function(Emitter *emitter, FunctionPlan *plan, Sections *sections);

#endif
