// Values as text. They read as a program's result does, so a string on its own has no quotes.
#ifndef SEAX_CHECK_DERIVED_TEXT_H
#define SEAX_CHECK_DERIVED_TEXT_H

#include "check/derived/builder.h"

// `"\(value)"`, which uses the value up.
void conclude_with_text(Builder *builder, CoreVar *value, Type *type);

// `debug(value)`, which prints the builder's place and the text, and writes the value.
void conclude_with_debug(Builder *builder, CoreVar *value, Type *type);

#endif
