// Equality and order of data. Both operands are read at `type`, which holds no continuation.
#ifndef SEAX_CHECK_DERIVED_COMPARISON_H
#define SEAX_CHECK_DERIVED_COMPARISON_H

#include "check/derived/builder.h"

CoreTerm equality_term(const Builder *builder, CoreVar *a, CoreVar *b, Type *type);

// Writes -1, 0 or 1.
CoreTerm order_term(const Builder *builder, CoreVar *a, CoreVar *b, Type *type);

#endif
