// What became of each cut and allocation, as the final IR shows by the spans of its terms.
#ifndef SEAX_TOOLS_EXPLAIN_FATES_H
#define SEAX_TOOLS_EXPLAIN_FATES_H

#include "ir/ir.h"

typedef enum {
    // Of cuts and calls.
    FATE_TASK,
    FATE_BY_NAME,
    FATE_LOOP,
    FATE_CALL,
    FATE_INLINED,
    FATE_ELIMINATED,

    // Of values.
    FATE_COLLECTED,
    FATE_FREED,
    FATE_REUSED,
    FATE_STATIC,
    FATE_IMMEDIATE,
    FATE_UNBOXED,
    FATE_NEVER_BUILT,

    FATE_COUNT,
} Fate;

typedef struct {
    const char *name, *meaning;
} FateInfo;

FateInfo fate_info(Fate fate);

// A place in the source. Generics and inlining copy code, and the copies can fare differently.
typedef struct {
    Span span;
    const char *subject; // a few characters that tell it from the others on its line
    unsigned fates;      // a bit for each; at least one
} Site;

typedef VEC(Site) Sites;

static inline bool site_has(const Site *site, Fate fate) {
    return site->fates >> fate & 1;
}

// `ir` was made from the specialised program `core`, by all passes. The sites of one source are
// adjacent and in order.
Sites find_fates(Arena *arena, const CoreProgram *core, const IrProgram *ir);

#endif
