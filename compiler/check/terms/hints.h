// What was probably meant, judging by the types in an error. Each may return NULL.
#ifndef SEAX_CHECK_TERMS_HINTS_H
#define SEAX_CHECK_TERMS_HINTS_H

#include "check/types/subtype.h"

const char *hint_for_misfit(TypeStore *store, Type *found, Type *expected);

// For a value that is used as if it were the one inside it.
const char *hint_for_wrapped(Type *found);

// For a value whose mode is below that of the destination, or of the elements of an array.
const char *hint_for_dependence(Type *type, Type *destination);
const char *hint_for_element(Type *type);

// For a term that writes a type of the kind `written`.
const char *hint_for_form(TypeKind written, const Type *expected);

// For a sum that lacks a label.
const char *hint_for_label(const Type *type);

const char *hint_for_unused(Type *type);
const char *hint_for_reused(Type *type);

#endif
