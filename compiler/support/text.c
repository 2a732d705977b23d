#include "support/text.h"

#include <stdio.h>
#include <string.h>

// Makes room for `length` more bytes and a zero, and returns where they go.
static char *extend(Text *text, size_t length) {
    if (text->length + length >= text->capacity) {
        text->capacity = 2 * (text->length + length) + 32;
        char *larger = arena_alloc(text->arena, text->capacity);
        text->bytes = text->length ? memcpy(larger, text->bytes, text->length) : larger;
    }
    text->length += length;
    return text->bytes + text->length - length;
}

void text_add_bytes(Text *text, const char *bytes, size_t length) {
    if (length)
        memcpy(extend(text, length), bytes, length);
}

void text_add(Text *text, const char *string) {
    text_add_bytes(text, string, strlen(string));
}

void text_vformat(Text *text, const char *format, va_list arguments) {
    char usual[256];
    va_list again;
    va_copy(again, arguments);
    size_t length = (size_t)vsnprintf(usual, sizeof usual, format, again);
    va_end(again);
    if (length < sizeof usual)
        memcpy(extend(text, length), usual, length);
    else
        vsnprintf(extend(text, length), length + 1, format, arguments);
}

void text_format(Text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_vformat(text, format, arguments);
    va_end(arguments);
}

void text_add_abridged(Text *text, const char *string, size_t most) {
    size_t length = strnlen(string, most);
    while (length > 0 && (string[length] & 0xc0) == 0x80)
        length--;
    text_add_bytes(text, string, length);
    text_add(text, string[length] ? "..." : "");
}

const char *text_string(const Text *text) {
    return text->bytes ? text->bytes : "";
}
