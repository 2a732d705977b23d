// The primitives on arrays. An update is made in place: the cell of a linear array is consumed by
// its one reader, so nobody else can see the piece of the buffer that it names.
#ifndef SEAX_EVAL_ARRAY_H
#define SEAX_EVAL_ARRAY_H

#include "eval/value.h"

Value array_new(Application call);
Value array_blank(Application call);
Value array_get(Application call);
Value array_set(Application call);
Value array_swap(Application call);
Value array_split(Application call);
Value array_join(Application call);
Value array_at(Application call);
Value array_slice(Application call);
Value array_recycle(Application call);
Value index_within(Application call);

// The element must be in range, and is an internal error if it was never set.
Value array_element(Value array, size_t index);

// The elements from `from` up to, but without, `to`.
Value array_piece(Value array, size_t from, size_t to);

#endif
