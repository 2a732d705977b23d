#include "emit/names.h"

#include <stdbool.h>
#include <string.h>

#include "support/text.h"

// C's keywords, the lower-case macros that compilers and our headers define, and the fixed names of
// generated functions. Each stands between spaces.
static const char RESERVED[] =
    " alignas alignof asm auto bool break case char const constexpr continue default do double else"
    " enum extern false float for goto if inline int long nullptr register restrict return short"
    " signed sizeof static static_assert struct switch thread_local true typedef typeof"
    " typeof_unqual union unsigned void volatile while i386 kill_dependency linux offsetof unix"
    " unreachable frame head hole links values ";

static const char *const RESERVED_PREFIXES[] = {"seax", "atomic_", "memory_order", "va_"};
static const char *const RESERVED_SUFFIXES[] = {"_t",      "_fast",   "_inner", "_guard",
                                                "_resume", "_points", "_begin", "_constant"};

static bool is_lower(char c) {
    return c >= 'a' && c <= 'z';
}

static bool is_upper(char c) {
    return c >= 'A' && c <= 'Z';
}

// A prime becomes `_`, and a letter outside ASCII its bytes in hexadecimal.
static const char *ascii_form(Arena *arena, const char *name) {
    Text text = {.arena = arena};
    for (const char *c = name; *c; c++) {
        if ((unsigned char)*c >= 0x80)
            text_format(&text, "x%02x", (unsigned char)*c);
        else if (is_lower(*c) || is_upper(*c) || (*c >= '0' && *c <= '9'))
            text_add_bytes(&text, c, 1);
        else
            text_add(&text, "_");
    }
    return text_string(&text);
}

static bool starts_safely(const char *name) {
    for (size_t i = 0; i < sizeof RESERVED_PREFIXES / sizeof *RESERVED_PREFIXES; i++)
        if (strncmp(name, RESERVED_PREFIXES[i], strlen(RESERVED_PREFIXES[i])) == 0)
            return false;
    return is_lower(*name);
}

static bool ends_safely(Arena *arena, const char *name) {
    size_t length = strlen(name);
    for (size_t i = 0; i < sizeof RESERVED_SUFFIXES / sizeof *RESERVED_SUFFIXES; i++) {
        size_t suffix = strlen(RESERVED_SUFFIXES[i]);
        if (length >= suffix && strcmp(name + length - suffix, RESERVED_SUFFIXES[i]) == 0)
            return false;
    }
    return !strstr(RESERVED, arena_format(arena, " %s ", name));
}

// Each name remembers the last number tried after it, so many of one name take linear time.
static const char *unique(Names *names, const char *wanted) {
    size_t *last = table_get_name(&names->taken, wanted);
    const char *name = wanted;
    while (last && table_get_name(&names->taken, name))
        name = arena_format(names->arena, "%s_%zu", wanted, ++*last);
    *table_name_slot(names->arena, &names->taken, name) = NEW(names->arena, size_t, 1);
    return name;
}

static const char *with_safe_start(Arena *arena, const char *prefix, const char *name) {
    name = ascii_form(arena, name);
    return starts_safely(name) ? name : arena_format(arena, "%s_%s", prefix, name);
}

const char *function_stem(Names *names, const char *name) {
    return unique(names, with_safe_start(names->arena, "p", name));
}

const char *local_name(Names *names, const char *name) {
    name = with_safe_start(names->arena, "v", name);
    return unique(names,
                  ends_safely(names->arena, name) ? name : arena_format(names->arena, "%s_", name));
}

const char *c_string_literal(Arena *arena, const char *bytes, size_t length) {
    Text text = {.arena = arena};
    text_add(&text, "\"");
    for (size_t i = 0; i < length; i++) {
        unsigned char byte = (unsigned char)bytes[i];
        if (byte == '\n')
            text_add(&text, "\\n");
        else if (byte == '"' || byte == '\\' || (byte == '?' && i && bytes[i - 1] == '?'))
            text_format(&text, "\\%c", byte); // two question marks may start a trigraph
        else if (byte < ' ' || byte > '~')
            text_format(&text, "\\%03o", byte);
        else
            text_add_bytes(&text, &bytes[i], 1);
    }
    text_add(&text, "\"");
    return text_string(&text);
}

const char *c_comment_text(Arena *arena, const char *text) {
    size_t length = strlen(text);
    char *safe = arena_string(arena, text, length);
    for (size_t i = 0; i < length; i++)
        if ((unsigned char)safe[i] < ' ' || safe[i] == '?' || (safe[i] == '\\' && i + 1 == length))
            safe[i] = ' ';
    return safe;
}
