// A chain of terms as C statements.
#ifndef SEAX_EMIT_WRITE_BODY_H
#define SEAX_EMIT_WRITE_BODY_H

#include "emit/write/writer.h"

void write_chain(Writer *writer, const IrTerm *term);

#endif
