// Constants as C expressions. Strings and blocks are defined as static data on first use.
#ifndef SEAX_EMIT_CONSTANT_H
#define SEAX_EMIT_CONSTANT_H

#include "emit/plan.h"

const char *constant_expression(Emitter *emitter, const IrValue *constant);

#endif
