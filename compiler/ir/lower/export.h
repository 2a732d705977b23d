// The processes that a library exports: how their types look to C, and the `start` that calls them.
#ifndef SEAX_IR_LOWER_EXPORT_H
#define SEAX_IR_LOWER_EXPORT_H

#include "ir/lower/cursor.h"

// The most pairs, shifts and records in one parameter or result. It also stops an endless tuple.
enum { MAX_EXPORT_TUPLES = 100 };

// C sees a tuple or a record as its parts, from the left. None of those is a pair, a down shift, a
// record or a unit.
typedef struct {
    VEC(Type *) parts;       // unfolded
    VEC(const char *) paths; // of each part: the fields that lead to it, as in `_corner_x`, or ""
    size_t tuples;           // above MAX_EXPORT_TUPLES, parts are missing
} Flattened;

Flattened export_flatten(Arena *arena, Type *type);

// Makes a library's `start`, which takes the number of an export. `functions` goes by process.
// Every part of an export's types is an `io`, a scalar or an array of scalars.
void lower_exports(Lowering *lowering, const CoreProgram *core, IrFunction *const *functions);

// Whether a caller in C passes its own memory as an array.
bool exports_take_arrays(Arena *arena, const CoreProgram *core);

#endif
