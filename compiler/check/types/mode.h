// Modes, their structural rules and their order.
#ifndef SEAX_CHECK_TYPES_MODE_H
#define SEAX_CHECK_TYPES_MODE_H

#include <stdbool.h>
#include <stdint.h>

#include "support/source.h"
#include "support/table.h"
#include "support/vec.h"

typedef struct Generic Generic;
typedef struct Mode Mode;

struct Mode {
    const char *name; // NULL for a placeholder
    Span span;        // of a declared one
    bool weakening, contraction;
    bool sequential;
    bool top, bottom;         // the built-in `unr` and `lin`
    bool of_sax;              // `lin` in a Sax program: messages name no mode, and omit no unit
    bool pending;             // it belongs to a type definition, and is judged at each use of it
    const Generic *parameter; // if it is one
    VEC(Mode *) below;        // as declared
    uint32_t visit;
};

// Start from `(ModeOrder){.arena = arena}`, once all modes asked about have their `below`.
typedef struct {
    Arena *arena;
    Table answers;
    uint32_t visit;
} ModeOrder;

// The paper's `upper >= lower`.
bool mode_at_least(ModeOrder *order, const Mode *upper, const Mode *lower);

// Returns "dropped" or "used again" if a value of mode `other` may be so and one of `mode` may not,
// and else NULL.
const char *mode_missing_rule(const Mode *mode, const Mode *other);

#endif
