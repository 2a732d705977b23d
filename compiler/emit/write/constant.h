// Constants as C expressions. Strings and blocks are defined as static data on first use.
#ifndef SEAX_EMIT_WRITE_CONSTANT_H
#define SEAX_EMIT_WRITE_CONSTANT_H

#include "emit/plan/plan.h"

const char *constant_expression(Emitter *emitter, const IrValue *constant);

#endif
