// Which values can meet. Two tuples, buffers or data values have one shape if one can flow to where
// the other does, and they must then be laid out alike. Found by unification, in near-linear time.
#ifndef SEAX_OPT_ANALYSIS_SHAPE_H
#define SEAX_OPT_ANALYSIS_SHAPE_H

#include "ir/ir.h"

typedef struct Shape Shape;

// A field of a tuple or of a variant, shared by all values of a shape.
typedef struct {
    Shape *shape; // NULL for a scalar
    void *note;   // for the analysis's user
} Slot;

// A variant or selector that values of a shape are used with, or their parts if they are tuples.
typedef struct {
    IrVariant *variant; // NULL for a tuple
    Slot *slots;
    size_t slot_count;
    bool constructed; // otherwise no value is ever that variant
    void *note;       // for the analysis's user
} Member;

struct Shape {
    Shape *parent;
    VEC(Member *) members;
    void *note; // for the analysis's user
};

typedef struct {
    IrProgram *program;
    Shape **of_values, **of_results;
    Table members;
} Shapes;

Shapes *find_shapes(IrProgram *program);

// Each gives NULL for a scalar.
Shape *shape_of(Shapes *shapes, const IrValue *value);
Shape *shape_of_result(Shapes *shapes, const IrFunction *function);
Shape *shape_in(const Slot *slot);

Member *variant_member(Shapes *shapes, Shape *shape, IrVariant *variant);
Member *tuple_member(Shapes *shapes, Shape *shape, const IrType *tuple);

// The elements that an operation on a buffer is about. They are written, but their parts need not
// be.
Member *element_member(Shapes *shapes, const IrTerm *op);

#endif
