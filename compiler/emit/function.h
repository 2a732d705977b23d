// The C functions and tables that one function of the IR becomes.
#ifndef SEAX_EMIT_FUNCTION_H
#define SEAX_EMIT_FUNCTION_H

#include "emit/listing.h"
#include "emit/plan.h"

// The parts of the file that each function adds to.
typedef struct {
    Listing prototypes, points, fast, inlined, cold;
} Sections;

void emit_function(Emitter *emitter, FunctionPlan *plan, Sections *sections);

#endif
