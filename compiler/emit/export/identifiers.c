#include "emit/export/identifiers.h"

#include <ctype.h>
#include <string.h>
#include <utf8proc.h>

#include "support/c_keywords.h"
#include "support/text.h"

// Macros of the standard headers, which a program may include before the library's header.
static const char STANDARD_MACROS[] = "complex errno imaginary noreturn stderr stdin stdout NULL";

static bool is_letter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

static bool is_word_character(char c) {
    return is_letter(c) || (c >= '0' && c <= '9') || c == '_';
}

bool is_c_identifier(const char *name) {
    for (const char *c = name; *c; c++)
        if (!is_word_character(*c))
            return false;
    return is_letter(*name) || *name == '_';
}

static bool has_reserved_start(const char *name) {
    return strncasecmp(name, "seax", strlen("seax")) == 0 ||
           strncmp(name, "GC_", strlen("GC_")) == 0 || *name == '_';
}

// The types of <stddef.h> and <stdint.h>, and C++'s for characters. A process may be called `t`.
static bool names_a_type(const char *name) {
    static const char *const starts[] = {"int",    "uint",     "size_",    "char",
                                         "wchar_", "ptrdiff_", "nullptr_", "max_align_"};
    const char *ending = strrchr(name, '_');
    for (size_t i = 0; i < sizeof starts / sizeof *starts; i++)
        if (strncmp(name, starts[i], strlen(starts[i])) == 0)
            return ending && strcmp(ending, "_t") == 0;
    return false;
}

bool export_name_is_reserved(const char *name) {
    return is_reserved_in_c_or_cpp(name) || is_listed(name, STANDARD_MACROS) ||
           has_reserved_start(name) || names_a_type(name);
}

// A prime is spelled out, a character outside ASCII gets its code point, and all else is `_`.
static const char *spelled_for_c(Arena *arena, const char *name) {
    Text text = {.arena = arena};
    while (*name) {
        utf8proc_int32_t point;
        utf8proc_ssize_t width = utf8proc_iterate((const utf8proc_uint8_t *)name, -1, &point);
        if (width > 1)
            text_format(&text, "u%04x", (unsigned)point);
        else if (is_word_character(*name))
            text_add_bytes(&text, name, 1);
        else
            text_add(&text, *name == '\'' ? "_prime" : "_");
        name += width > 1 ? width : 1;
    }
    return text_string(&text);
}

const char *export_prefix(Arena *arena, const char *library) {
    const char *prefix = arena_format(arena, "%s_", spelled_for_c(arena, library));
    bool usable = is_letter(*prefix) && !has_reserved_start(prefix);
    return usable ? prefix : arena_format(arena, "lib%s", prefix);
}

const char *export_function_name(Arena *arena, const char *prefix, const char *process) {
    return arena_format(arena, "%s%s", prefix, spelled_for_c(arena, process));
}

// A name in capitals may be the includer's macro.
const char *export_parameter_name(Arena *arena, Table *taken, const char *wanted) {
    const char *name = spelled_for_c(arena, wanted);
    if (!islower((unsigned char)*name) || has_reserved_start(name))
        name = arena_format(arena, "arg%s%s", *name == '_' ? "" : "_", name);
    if (export_name_is_reserved(name))
        name = arena_format(arena, "%s_", name);
    const char *unique = name;
    for (size_t number = 2; table_get_name(taken, unique); number++)
        unique = arena_format(arena, "%s%zu", name, number);
    *table_name_slot(arena, taken, unique) = taken;
    return unique;
}
