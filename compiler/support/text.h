// Text built piece by piece in an arena. Start from `(Text){.arena = arena}`.
#ifndef SEAX_SUPPORT_TEXT_H
#define SEAX_SUPPORT_TEXT_H

#include "support/arena.h"

typedef struct {
    Arena *arena;
    char *bytes;
    size_t length, capacity;
} Text;

void text_add_bytes(Text *text, const char *bytes, size_t length);
void text_add(Text *text, const char *string);
void text_format(Text *text, const char *format, ...) __attribute__((format(printf, 2, 3)));
void text_vformat(Text *text, const char *format, va_list arguments)
    __attribute__((format(printf, 2, 0)));

// Adds at most that many bytes of whole characters, and then `...` if some are left out.
void text_add_abridged(Text *text, const char *string, size_t most);

// The text so far, ended by a zero.
const char *text_string(const Text *text);

#endif
