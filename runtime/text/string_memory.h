// Where strings live. This is all that the services know of the collector.
#ifndef SEAX_RUNTIME_TEXT_STRING_MEMORY_H
#define SEAX_RUNTIME_TEXT_STRING_MEMORY_H

#include <seax/scalar.h>

// A string with room for that many bytes after its SeaxString, which the caller fills in. Only a
// worker may ask.
SeaxWord seax_string_memory(size_t length);

// Whether a sole string has room after its bytes to become that long.
bool seax_string_has_room(SeaxWord string, size_t length);

// Frees a sole string.
void seax_free_string(SeaxWord string);

// A string of `part`, which lies in `whole`, in constant time. It may outlive `whole`.
SeaxWord seax_string_within(SeaxWord whole, SeaxString part);

#endif
