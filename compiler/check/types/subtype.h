// Coinductive subtyping, after Gay and Hole.
#ifndef SEAX_CHECK_TYPES_SUBTYPE_H
#define SEAX_CHECK_TYPES_SUBTYPE_H

#include "check/types/type.h"

typedef enum { FITS, MISFIT_MODE, MISFIT_SHAPE, MISFIT_TOO_LARGE } Fit;

// Whether the program's types have grown too many, or have taken too long to compare.
bool comparisons_are_spent(const TypeStore *store);

// Whether `smaller` is a subtype of `larger`. A misfit of mode means that only modes are at fault.
Fit type_fit(TypeStore *store, Type *smaller, Type *larger);

// Parts of two types that stand in the same place and differ: in kind, or in a label that only the
// first has.
typedef struct {
    Type *first, *second;
    const char *label;
} Clash;

// For a misfit of shape. Otherwise all its members are NULL.
Clash type_clash(TypeStore *store, Type *smaller, Type *larger);

// Returns the one of the types that is above the others; failing that, a type above them all that
// merges the labels of their sums; failing that, NULL.
Type *type_join(TypeStore *store, Type *const *types, size_t count);

#endif
