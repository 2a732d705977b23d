// The processes of std/array.seax that the fusion of arrays knows by name.
#ifndef SEAX_OPT_FUSION_ROLES_H
#define SEAX_OPT_FUSION_ROLES_H

#include "ir/ir.h"

typedef enum {
    ROLE_NONE,
    ROLE_FRONT,  // such as `map`: it only calls those below, and is inlined to show them
    ROLE_BUILD,  // (blank, places, element): the array
    ROLE_READER, // gets to every element through the function that it is given

    // The rest give places or an element function, and do nothing themselves.
    ROLE_ALL_PLACES,
    ROLE_MARKED_PLACES,
    ROLE_PLACES_OF,      // of an array
    ROLE_ELEMENTS,       // likewise
    ROLE_CHEAP_ELEMENTS, // likewise
    ROLE_MAPPED,
} Role;

static inline bool gives_formula(Role role) {
    return role >= ROLE_ALL_PLACES;
}

Role role_of(const IrFunction *function);

// That of its callee, for a call. `term` may be NULL.
Role role_of_call(const IrTerm *term);

#endif
