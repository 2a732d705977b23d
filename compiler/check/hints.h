// What was probably meant, judging by the types in an error. Each may return NULL.
#ifndef SEAX_CHECK_HINTS_H
#define SEAX_CHECK_HINTS_H

#include "check/subtype.h"

const char *hint_for_misfit(TypeStore *store, Type *found, Type *expected, Fit fit);

// For a value that is used as if it were the one inside it.
const char *hint_for_wrapped(Type *found);

// For a value that is needed at a mode above its own: by a destination, or inside another value.
const char *hint_for_dependence(Type *type);
const char *hint_for_element(Type *type);

const char *hint_for_unused(Type *type);
const char *hint_for_reused(Type *type);

#endif
