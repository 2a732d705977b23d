// Whether a type is well formed at its mode, and whether arguments suit their generics.
#ifndef SEAX_CHECK_TYPES_FORMATION_H
#define SEAX_CHECK_TYPES_FORMATION_H

#include "check/context.h"

// Gives up unless every shift in the type's unfolding goes the right way, and every definition in
// it has suitable arguments. What depends on a pending mode is left for the uses of its definition.
void require_well_formed(Checker *checker, Type *type, Span span);

// Records in each type parameter of the type the modes at which its unfolding uses it.
void note_occurrences(TypeStore *store, Type *type);

// Gives up unless the modes meet their bounds, and each type can be used at every mode at which its
// parameter is known to occur. Returns whether the caller's own parameters gained an occurrence.
bool require_suitable_arguments(Checker *checker, const Instantiation *call);

#endif
