// Finds the name that a misspelt one was meant to be.
#ifndef SEAX_CHECK_DECLARE_SUGGEST_H
#define SEAX_CHECK_DECLARE_SUGGEST_H

#include "support/diagnostic.h"

typedef struct {
    const char *written;
    const char *best; // NULL while nothing is near
    size_t distance;
} Suggestion;

// After very many errors it suggests nothing, since each search reads every name of the program.
Suggestion suggestion_for(const Diagnostics *diagnostics, const char *written);
void suggestion_consider(Suggestion *suggestion, const char *name);

// "did you mean `name`?" with `prefix` before the name, or NULL.
const char *suggestion_hint(Arena *arena, const Suggestion *suggestion, const char *prefix);

#endif
