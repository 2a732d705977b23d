// Passing values to the C functions that `extern proc` names, and back.
#ifndef SEAX_FOREIGN_H
#define SEAX_FOREIGN_H

#include <seax/word.h>

#define seax_elements(buffer, offset) ((const void *)((buffer) + (SeaxWord)(offset)))

// A copy that ends in a zero. It lasts until the worker next stops.
const char *seax_to_c_string(SeaxWord string);

// A copy too. NULL gives the empty string.
SeaxWord seax_from_c_string(const char *text);

#endif
