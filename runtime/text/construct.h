// Strings made at run time.
#ifndef SEAX_RUNTIME_TEXT_CONSTRUCT_H
#define SEAX_RUNTIME_TEXT_CONSTRUCT_H

#include <seax/scalar.h>

// A copy of the bytes. Only a worker may make a string.
SeaxWord seax_string_new(const char *bytes, size_t length);

// A result that equals an argument. The caller will own both, so this copies unless it is shared.
SeaxWord seax_string_again(SeaxWord string);

// A string whose bytes the caller must fill in, through `*bytes`.
SeaxWord seax_string_blank(size_t length, char **bytes);

// A copy that ends in a zero byte, for the caller to free.
char *seax_string_terminated(SeaxWord string);

#endif
