// C identifiers that stay close to the user's names, and C literals that hold the user's text.
//
// Labels and constants start with a capital, and variables never do.
#ifndef SEAX_EMIT_C_SPELLING_H
#define SEAX_EMIT_C_SPELLING_H

#include "support/table.h"
#include "support/vec.h"

// The identifiers in use in a file or in a function. Start from `(Names){.arena = arena}`.
typedef struct Names {
    Arena *arena;
    const struct Names *outer; // whose names must not be hidden, or NULL
    Table known;
    VEC(struct Claim) claims;
} Names;

// `wanted`, or if that is in use, `wanted_2` and so on.
const char *unique_name(Names *names, const char *wanted);

// Gives back all but the first `count` of the names taken.
void release_names(Names *names, size_t count);

// The name without the characters that C does not allow.
const char *identifier_form(Arena *arena, const char *name);

// A stem for a function's identifiers, each of which must add a suffix.
const char *function_stem(Names *names, const char *name);

// These clash with nothing in C, in the headers, or in generated code.
const char *local_name(Names *names, const char *name);
const char *capitalised_name(Names *names, const char *name);

const char *c_string_literal(Arena *arena, const char *bytes, size_t length);

// The text, made safe to end a `//` comment with.
const char *c_comment_text(Arena *arena, const char *text);

#endif
