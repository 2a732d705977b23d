// Operations on the buffers of arrays, as C expressions.
#ifndef SEAX_EMIT_WRITE_BUFFER_H
#define SEAX_EMIT_WRITE_BUFFER_H

#include "emit/write/writer.h"

// Without the sole bit that a frozen one may have.
const char *buffer_address(Writer *writer, IrValue *buffer);

// For an operation that has a `variant`, which is the element. A store is an assignment.
const char *buffer_expression(Writer *writer, const IrTerm *op);

#endif
