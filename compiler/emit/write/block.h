// Statements and tests on blocks, by their variants' layouts.
#ifndef SEAX_EMIT_WRITE_BLOCK_H
#define SEAX_EMIT_WRITE_BLOCK_H

#include "emit/write/writer.h"

// One of the macros of <seax/notation.h>.
const char *on_label(Writer *writer, const char *macro, const IrVariant *variant,
                     const char *argument);

// The word or byte that holds a field, as something to read or assign to.
const char *field_of(Writer *writer, IrValue *value, const IrVariant *variant, size_t field);

// For a construct or a reuse.
void write_construct(Writer *writer, const IrTerm *term);
void write_free(Writer *writer, const IrTerm *term);
void write_store(Writer *writer, const IrTerm *term);
void write_load(Writer *writer, const IrTerm *term);
void write_link(Writer *writer, const IrTerm *term);

// Defines those of the arm's variables that are used.
void write_loads(Writer *writer, IrValue *subject, const IrArm *arm);

// The number that `subject` has as one of its family's variants.
const char *case_number(Writer *writer, IrValue *subject, const IrFamily *family);
const char *variant_test(Writer *writer, IrValue *subject, const IrVariant *variant, bool negated);

// `condition`, which asks whether the await must wait, after a test for the immediate that the
// value is about to be compared with anyway. A leaf then takes one test, not two.
const char *unless_immediate(Writer *writer, const IrTerm *await, const char *condition);

#endif
