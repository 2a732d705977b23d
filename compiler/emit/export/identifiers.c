#include "emit/export/identifiers.h"

#include <ctype.h>
#include <string.h>
#include <utf8proc.h>

#include "support/text.h"

// The keywords of both languages, and the lower-case macros that stand for no function.
static const char RESERVED[] =
    "alignas alignof and and_eq asm auto bitand bitor bool break case catch char class co_await "
    "co_return co_yield compl complex concept const const_cast consteval constexpr constinit "
    "continue decltype default delete do double dynamic_cast else enum errno explicit export "
    "extern false float for friend goto i386 if imaginary inline int linux long main mutable "
    "namespace new noexcept noreturn not not_eq nullptr offsetof operator or or_eq private "
    "protected public register reinterpret_cast requires restrict return short signed sizeof "
    "static static_assert static_cast stderr stdin stdout struct switch template this "
    "thread_local throw true try typedef typeid typename typeof typeof_unqual union unix unsigned "
    "using virtual void volatile while xor xor_eq NULL ";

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
    size_t length = strlen(name);
    for (const char *word = RESERVED; *word; word = strchr(word, ' ') + 1)
        if (strncmp(word, name, length) == 0 && word[length] == ' ')
            return true;
    return has_reserved_start(name) || names_a_type(name);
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
