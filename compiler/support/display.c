#include "support/display.h"

#include <string.h>
#include <utf8proc.h>

enum { TAB_WIDTH = 4, CONTROL_PICTURES = 0x2400, REPLACEMENT_CHARACTER = 0xfffd };

Character character_at(const char *bytes, size_t length) {
    if ((unsigned char)*bytes < 0x80)
        return (Character){*bytes, 1};
    int32_t code;
    utf8proc_ssize_t size =
        utf8proc_iterate((const uint8_t *)bytes, (utf8proc_ssize_t)length, &code);
    return size > 0 ? (Character){code, (uint32_t)size} : (Character){NOT_UTF8, 1};
}

static int32_t visible_form(int32_t code) {
    if (code == NOT_UTF8)
        return REPLACEMENT_CHARACTER;
    if (code < ' ')
        return CONTROL_PICTURES + code;
    utf8proc_category_t category = utf8proc_category(code);
    if (category == UTF8PROC_CATEGORY_CC || category == UTF8PROC_CATEGORY_CF ||
        category == UTF8PROC_CATEGORY_ZL || category == UTF8PROC_CATEGORY_ZP)
        return REPLACEMENT_CHARACTER;
    return code;
}

// Returns the width of what it adds. With no `out`, it only measures.
static size_t lay_out(Text *out, const char *bytes, size_t length) {
    size_t width = 0;
    for (size_t at = 0; at < length;) {
        Character character = character_at(bytes + at, length - at);
        at += character.size;
        bool tab = character.code == '\t';
        int32_t shown = tab ? ' ' : visible_form(character.code);
        uint8_t encoded[4];
        size_t size = (size_t)utf8proc_encode_char(shown, encoded);
        do {
            if (out)
                text_add_bytes(out, (const char *)encoded, size);
            width += (size_t)utf8proc_charwidth(shown);
        } while (tab && width % TAB_WIDTH != 0);
    }
    return width;
}

void display_add(Text *out, const char *bytes, size_t length) {
    lay_out(out, bytes, length);
}

const char *display_string(Arena *arena, const char *string) {
    Text out = {.arena = arena};
    display_add(&out, string, strlen(string));
    return text_string(&out);
}

size_t display_width(const char *bytes, size_t length) {
    return lay_out(NULL, bytes, length);
}
