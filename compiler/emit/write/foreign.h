// Calls to the C functions that `extern proc` names.
#ifndef SEAX_EMIT_WRITE_FOREIGN_H
#define SEAX_EMIT_WRITE_FOREIGN_H

#include "emit/write/writer.h"

// For an operation that has a `symbol`. Declares the function on first use.
const char *foreign_call(Writer *writer, const IrTerm *op);

#endif
