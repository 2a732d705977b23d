// C identifiers that stay close to the user's names, and C literals that hold the user's text.
#ifndef SEAX_EMIT_NAMES_H
#define SEAX_EMIT_NAMES_H

#include "support/table.h"

// The identifiers of one scope. Start from `(Names){.arena = arena}`.
typedef struct {
    Arena *arena;
    Table taken;
} Names;

// A stem for a function's identifiers, each of which adds a suffix that no local name ends in.
const char *function_stem(Names *names, const char *name);

// A name that clashes with nothing in C, in the headers, or in generated code.
const char *local_name(Names *names, const char *name);

const char *c_string_literal(Arena *arena, const char *bytes, size_t length);

// The text, made safe to end a `//` comment with.
const char *c_comment_text(Arena *arena, const char *text);

#endif
