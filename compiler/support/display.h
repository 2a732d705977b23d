// Untrusted bytes as a terminal will show them.
#ifndef SEAX_SUPPORT_DISPLAY_H
#define SEAX_SUPPORT_DISPLAY_H

#include <stdint.h>

#include "support/text.h"

enum { NOT_UTF8 = -1 };

typedef struct {
    int32_t code; // or NOT_UTF8, for a single byte
    uint32_t size;
} Character;

// The character that starts at `bytes`. `length` is not zero.
Character character_at(const char *bytes, size_t length);

// Adds the bytes as valid UTF-8 on one line: tabs become spaces, and control characters, invisible
// ones and bytes that are not UTF-8 become visible marks.
void display_add(Text *out, const char *bytes, size_t length);
const char *display_string(Arena *arena, const char *string);

// How many columns of a terminal `display_add` fills.
size_t display_width(const char *bytes, size_t length);

#endif
