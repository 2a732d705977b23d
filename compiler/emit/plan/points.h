// The places where a function can stop and be resumed, and the variables that are live at each.
#ifndef SEAX_EMIT_PLAN_POINTS_H
#define SEAX_EMIT_PLAN_POINTS_H

#include "ir/ir.h"

typedef struct {
    const IrTerm *term;
    size_t number;
    const char *name, *label; // of its SeaxPoint, and in the resume function
    IrValues slots;           // an await's subject comes first; for a by-name cut, its arguments
} Point;

typedef VEC(Point *) Points;

// In the order of the body. `positions` is scratch space, with an entry for each of the program's
// values.
Points find_points(Arena *arena, IrFunction *function, uint32_t *positions);

#endif
