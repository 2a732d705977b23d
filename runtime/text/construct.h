// Strings made at run time.
#ifndef SEAX_RUNTIME_TEXT_CONSTRUCT_H
#define SEAX_RUNTIME_TEXT_CONSTRUCT_H

#include <seax/scalar.h>

// A copy of the bytes, owned by the collector. Only a worker may make a string.
SeaxWord seax_string_new(const char *bytes, size_t length);

// A string whose bytes the caller must fill in, through `*bytes`.
SeaxWord seax_string_blank(size_t length, char **bytes);

// A copy that ends in a zero byte, for the caller to free.
char *seax_string_terminated(SeaxWord string);

#endif
