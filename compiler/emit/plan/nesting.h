// Which temporaries are written as parts of larger expressions.
#ifndef SEAX_EMIT_PLAN_NESTING_H
#define SEAX_EMIT_PLAN_NESTING_H

#include "emit/plan/plan.h"

// Sets `nested` on values, and `is_choice` on joins.
void plan_nesting(Emitter *emitter, const IrTerm *body);

// The first term from this one on that is more than a part of a later expression.
const IrTerm *after_nested(const Emitter *emitter, const IrTerm *term);

#endif
