// The constants that stand for labels and closures, as <seax/notation.h> describes them.
#ifndef SEAX_EMIT_WRITE_LABELS_H
#define SEAX_EMIT_WRITE_LABELS_H

#include "emit/plan/plan.h"

// Defines it on first use.
const char *label_constant(Emitter *emitter, const IrVariant *variant);

// A word for values of that variant.
const char *variant_word(const IrVariant *variant);

#endif
