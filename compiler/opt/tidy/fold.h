// Operations on constants, as far as other passes gain by them. The C compiler does the rest.
#ifndef SEAX_OPT_TIDY_FOLD_H
#define SEAX_OPT_TIDY_FOLD_H

#include "ir/ir.h"

// The constant that the operation gives, or NULL.
IrValue *fold_op(IrProgram *program, const IrTerm *term);

#endif
