#include "emit/listing.h"

#include <string.h>

enum { INDENT = 4 };

void listing_add_text(Arena *arena, Listing *listing, const char *text) {
    while (*text) {
        size_t length = strcspn(text, "\n");
        VEC_PUSH(arena, *listing, (Line){.text = arena_string(arena, text, length)});
        text += length + (text[length] == '\n');
    }
}

void listing_append(Arena *arena, Listing *listing, Listing more) {
    VEC_EACH (line, more)
        VEC_PUSH(arena, *listing, *line);
}

Text listing_text(Arena *arena, Listing listing) {
    Text text = {.arena = arena};
    VEC_EACH (line, listing)
        text_format(&text, "%*s%s\n", *line->text ? INDENT * line->indent : 0, "", line->text);
    return text;
}
