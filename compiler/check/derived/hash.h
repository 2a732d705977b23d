// The hash of data. Values that are equal have the same, at whatever type each is read.
#ifndef SEAX_CHECK_DERIVED_HASH_H
#define SEAX_CHECK_DERIVED_HASH_H

#include "check/derived/builder.h"

// `hash(value)`
void conclude_with_hash(Builder *builder, CoreVar *value, Type *type);

#endif
