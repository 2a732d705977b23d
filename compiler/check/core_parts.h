// One view of every kind of core term, for walks that treat most kinds alike.
#ifndef SEAX_CHECK_CORE_PARTS_H
#define SEAX_CHECK_CORE_PARTS_H

#include "check/core.h"

typedef struct {
    CoreVars bound; // by the term, for this body
    const CoreTerm *body;
} Subterm;

typedef struct {
    CoreVars used;         // by the term itself
    VEC(Subterm) subterms; // a writer before its reader, and a join's body before its scope
} Parts;

Parts core_parts(Arena *arena, const CoreTerm *term);

#endif
