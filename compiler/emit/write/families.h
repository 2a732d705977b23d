// The tables that tell the runtime where a value's pointers are, so that it can drop the value.
#ifndef SEAX_EMIT_WRITE_FAMILIES_H
#define SEAX_EMIT_WRITE_FAMILIES_H

#include "emit/plan/plan.h"

// The name of the SeaxFamily for a type that may be sole. It is defined on first use.
const char *family_table(Emitter *emitter, const IrType *type);

#endif
