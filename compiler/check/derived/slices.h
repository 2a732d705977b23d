// The type `slice` of std/slice.seax is a record of a string and two positions, but it stands for
// the bytes between them. So all that is derived from a type treats it as it would a string.
#ifndef SEAX_CHECK_DERIVED_SLICES_H
#define SEAX_CHECK_DERIVED_SLICES_H

#include "check/derived/builder.h"

typedef struct {
    CoreVar *whole, *from, *to;
} Slice;

bool is_slice_type(TypeStore *store, Type *type);
Slice open_slice(Builder *builder, CoreVar *slice, Type *type);

// Writes a string with the slice's bytes.
CoreTerm copy_of_slice(Builder *builder, CoreVar *slice, Type *type);

// Writes the value with the reusable function `f` applied to each slice in it. It looks into
// tuples, records and labels.
CoreTerm map_slices_term(const Builder *builder, CoreVar *value, Type *type, CoreVar *f);

#endif
