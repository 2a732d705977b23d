#include "build/cc/reports.h"

#include <string.h>

#include "support/text.h"

static bool starts_with(const char *text, const char *prefix) {
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

// Adds one name to `file`, and returns where it ends. In a rule, `$` is doubled, `#` and blanks get
// a backslash, and the backslashes just before a blank are doubled. A line end in a name has no
// escape, so only the last one ends the rule.
static const char *read_prerequisite(const char *at, Text *file) {
    while (*at && *at != ' ' && strcmp(at, "\n") != 0) {
        size_t backslashes = strspn(at, "\\");
        if (backslashes % 2 == 1 && (at[backslashes] == ' ' || at[backslashes] == '\t')) {
            text_add_bytes(file, at, backslashes / 2);
            at += backslashes;
        } else if (starts_with(at, "\\#") || starts_with(at, "$$")) {
            at++;
        }
        text_add_bytes(file, at++, 1);
    }
    return at;
}

Words prerequisites_in(Arena *arena, const char *rule) {
    Words files = {0};
    for (const char *at = strchrnul(rule, ' '); *at == ' ';) {
        at += strspn(at, " ");
        if (starts_with(at, "\\\n ")) { // the rule goes on in the next line
            at += strlen("\\\n");
            continue;
        }
        Text file = {.arena = arena};
        at = read_prerequisite(at, &file);
        VEC_PUSH(arena, files, text_string(&file));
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
