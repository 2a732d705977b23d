#include "build/cc/reports.h"

#include <string.h>

#include "support/text.h"

static bool starts_with(const char *text, const char *prefix) {
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

Words prerequisites_in(Arena *arena, const char *rule) {
    Words files = {0};
    Text file = {.arena = arena};
    const char *colon = strstr(rule, ": ");
    for (const char *at = colon ? colon + 1 : ""; *at; at++) {
        if (starts_with(at, "\\ ") || starts_with(at, "\\#") || starts_with(at, "$$")) {
            text_add_bytes(&file, ++at, 1);
        } else if (*at != ' ' && *at != '\n' && !starts_with(at, "\\\n")) {
            text_add_bytes(&file, at, 1);
        } else if (file.length > 0) {
            VEC_PUSH(arena, files, text_string(&file));
            file = (Text){.arena = arena};
        }
    }
    return files;
}

Words missing_symbols_in(Arena *arena, const char *errors) {
    // As GNU ld and gold put it, and then lld and mold.
    static const char *const marks[] = {"undefined reference to ", "undefined symbol: "};
    Words symbols = {0};
    for (size_t i = 0; i < sizeof marks / sizeof *marks; i++) {
        for (const char *at = errors; (at = strstr(at, marks[i]));) {
            at += strlen(marks[i]);
            at += strspn(at, "`'");
            const char *symbol = arena_string(arena, at, strcspn(at, "'\n"));
            if (word_matches(arena, symbol, "seax_* GC_* __*"))
                return (Words){0};
            if (!words_have(symbols, symbol))
                VEC_PUSH(arena, symbols, symbol);
        }
    }
    return symbols;
}
