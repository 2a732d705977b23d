// From the continuation IR to one C file.
#ifndef SEAX_EMIT_EMIT_H
#define SEAX_EMIT_EMIT_H

#include "ir/lower.h"
#include "support/text.h"

void emit_program(IrProgram *program, Text *out);

#endif
