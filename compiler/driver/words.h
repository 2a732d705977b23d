// Lists of words, such as the arguments of a program.
#ifndef SEAX_DRIVER_WORDS_H
#define SEAX_DRIVER_WORDS_H

#include <stdbool.h>

#include "support/vec.h"

typedef VEC(const char *) Words;

// Adds the words of `text`, with quotes and backslashes read as a shell reads them. Nothing is
// expanded. Returns false if a quote is left open.
bool words_split(Arena *arena, const char *text, Words *words);

void words_append(Arena *arena, Words *words, Words more);

// The words as an `argv`, ended by NULL.
char **words_to_argv(Arena *arena, Words words);

// The words as one line from which `words_split` gets them back.
const char *words_join(Arena *arena, Words words);

#endif
