// The fast version of a function, and its inlined copies.
#ifndef SEAX_EMIT_WRITE_FUNCTION_H
#define SEAX_EMIT_WRITE_FUNCTION_H

#include "emit/listing.h"
#include "emit/plan/plan.h"

// The functions that come from one source file, after the declarations that they need.
typedef struct {
    const Source *source;
    Listing prototypes, points, functions;
} Chapter;

void emit_function(Emitter *emitter, FunctionPlan *plan, Chapter *chapter, Listing *copies);

#endif
