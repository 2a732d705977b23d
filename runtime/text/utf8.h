// Between code points and UTF-8.
#ifndef SEAX_RUNTIME_TEXT_UTF8_H
#define SEAX_RUNTIME_TEXT_UTF8_H

#include <stdint.h>

#include "io/bytes.h"

enum {
    SEAX_FIRST_HIGH_SURROGATE = 0xd800,
    SEAX_FIRST_LOW_SURROGATE = 0xdc00,
    SEAX_LAST_SURROGATE = 0xdfff,
    SEAX_REPLACEMENT_CHARACTER = 0xfffd,
    SEAX_LAST_CODE_POINT = 0x10ffff,
};

// The code point that these bytes start with, or -1. `length` is not zero.
int64_t seax_utf8_decode(const char *bytes, size_t length);

size_t seax_utf8_width(int64_t code_point);

// Adds U+FFFD in place of a number that UTF-8 cannot hold.
void seax_utf8_add(SeaxBytes *bytes, int64_t code_point);

#endif
