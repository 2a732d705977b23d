// Lists of words, such as the arguments of a program.
#ifndef SEAX_OS_WORDS_H
#define SEAX_OS_WORDS_H

#include <stdbool.h>
#include <stdint.h>

#include "support/vec.h"

typedef VEC(const char *) Words;

// Adds the words of `text`, with quotes and backslashes read as a shell reads them. Nothing is
// expanded. Returns false if a quote is left open.
bool words_split(Arena *arena, const char *text, Words *words);

// The same for the value, perhaps NULL, of a variable or an option. An open quote ends the process
// with a message that names `origin`.
Words words_of_setting(Arena *arena, const char *value, const char *origin);

// The parts of the text between separators, the empty ones too.
Words words_between(Arena *arena, const char *text, char separator);

void words_append(Arena *arena, Words *words, Words more);

#define WORDS_ADD(arena, words, ...)                                                               \
    words_append((arena), (words),                                                                 \
                 (Words){.items = (const char *[]){__VA_ARGS__},                                   \
                         .count = sizeof((const char *[]){__VA_ARGS__}) / sizeof(char *)})

bool words_have(Words words, const char *word);

// `patterns` are those of a shell, with a space between each two.
bool word_matches(Arena *arena, const char *word, const char *patterns);

// The text from `start` up to `end`, less the blanks and line ends around it.
const char *without_blanks(Arena *arena, const char *start, const char *end);

// Returns false unless the word is all digits, and below 2^64.
bool word_as_number(const char *word, uint64_t *number);

// The words as an `argv`, ended by NULL.
char **words_to_argv(Arena *arena, Words words);

// The words as one line from which `words_split` gets them back.
const char *words_join(Arena *arena, Words words);

#endif
