// The words that a value of a given type and shape takes, and the blocks that variants become.
//
// A written tuple is the words of its parts, so `'node(l, x, r)` is one block and `'leaf` none. In
// a place that futures can reach, a value is one word whatever it is: a tuple that needs more is
// boxed.
#ifndef SEAX_OPT_MEMORY_LAYOUT_H
#define SEAX_OPT_MEMORY_LAYOUT_H

#include "opt/analysis/shape.h"

void add_word_types(Shapes *shapes, IrType *type, Shape *shape, bool maybe_future, IrTypes *words);

// The type of a value in a place that futures can reach.
IrType *future_type(Shapes *shapes, IrType *type, Shape *shape);

// The variant that boxes such a value, or NULL if it needs no box.
IrVariant *box_variant(Shapes *shapes, IrType *type, Shape *shape);

// The variant with words for fields, or NULL if no value of the shape is ever that variant.
IrVariant *laid_out_variant(Shapes *shapes, Shape *shape, IrVariant *variant);

// The element of a buffer, with words for fields.
IrVariant *laid_out_element(Shapes *shapes, Member *element);

// Gives every block its size and the places of its fields, which depend on the families of those.
void finish_layouts(IrProgram *program);

// A variant for a later pass's own use, laid out, and alone in its family. It must have a field.
IrVariant *linear_block(IrProgram *program, const char *name, IrTypes fields);

#endif
