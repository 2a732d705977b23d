// Where strings live. This is all that the services know of the collector.
#ifndef SEAX_RUNTIME_TEXT_STRING_MEMORY_H
#define SEAX_RUNTIME_TEXT_STRING_MEMORY_H

#include <seax/scalar.h>

// Room for a SeaxString and the bytes after it. Only a worker may ask.
void *seax_string_memory(size_t bytes);

// A string that shares `part`, which lies in `whole`, and keeps those bytes alive.
SeaxWord seax_string_within(SeaxWord whole, SeaxString part);

#endif
