// Types with gaps (see `type_gap`), which stand for what is known so far of a type.
#ifndef SEAX_CHECK_TYPES_GAPS_H
#define SEAX_CHECK_TYPES_GAPS_H

#include "check/context.h"

// The definition at this mode, with a gap for each type argument.
Type *type_with_gaps(TypeStore *store, const TypeDefinition *definition, const Mode *mode);

// A type above both, in which each fills what gaps of the other it can; or else the first.
Type *fill_gaps(Checker *checker, Type *first, Type *second, Span span);

#endif
