// Strings made at run time.
#ifndef SEAX_RUNTIME_TEXT_H
#define SEAX_RUNTIME_TEXT_H

#include <seax/scalar.h>

// A copy of the bytes, owned by the collector.
SeaxWord seax_string_new(const char *bytes, size_t length);

#endif
