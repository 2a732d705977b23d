// Constants as C expressions. Strings and blocks are defined as static data on first use.
#ifndef SEAX_EMIT_WRITE_CONSTANT_H
#define SEAX_EMIT_WRITE_CONSTANT_H

#include "emit/plan/plan.h"

// What stands before the type of a constant. Each file of a program has them all.
const char *constant_qualifiers(const Emitter *emitter);

const char *constant_expression(Emitter *emitter, const IrValue *constant);

#endif
