#include "emit/c_spelling.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

#include "support/c_keywords.h"
#include "support/display.h"

// The lower-case macros that our headers bring in, and the fixed names of generated code.
static const char OUR_NAMES[] = "kill_dependency unreachable frame head hole links values";

static const char *const RESERVED_PREFIXES[] = {"seax",         "Seax", "SEAX",     "atomic_",
                                                "memory_order", "va_",  "Results_", "_"};

// Letters that gcc or clang would not take in silence.
enum { LETTER_LIKE_EXCLAMATION_MARK = 0x1c3, VERTICAL_TILDE = 0x2e2f };

typedef struct {
    bool taken;
    size_t last_number; // tried after it, so that many of one name take linear time
} Name;

typedef struct Claim {
    Name *name, *base;
    size_t base_number; // before the claim
} Claim;

static Name *entry_for(Names *names, const char *text) {
    void **slot = table_name_slot(names->arena, &names->known, text);
    if (!*slot)
        *slot = NEW(names->arena, Name, .last_number = 1);
    return *slot;
}

static bool is_taken(const Names *names, const char *text) {
    const Name *name = table_get_name(&names->known, text);
    return (name && name->taken) || (names->outer && is_taken(names->outer, text));
}

static bool ends_with(const char *text, const char *end) {
    size_t length = strlen(text);
    return length >= strlen(end) && strcmp(text + length - strlen(end), end) == 0;
}

const char *unique_name(Names *names, const char *wanted) {
    Claim claim = {.base = entry_for(names, wanted)};
    claim.base_number = claim.base->last_number;
    const char *text = wanted;
    while (is_taken(names, text))
        text = arena_format(names->arena, "%s%s%zu", wanted, ends_with(wanted, "_") ? "" : "_",
                            ++claim.base->last_number);
    claim.name = entry_for(names, text);
    claim.name->taken = true;
    VEC_PUSH(names->arena, names->claims, claim);
    return text;
}

void release_names(Names *names, size_t count) {
    while (names->claims.count > count) {
        Claim claim = names->claims.items[--names->claims.count];
        claim.name->taken = false;
        claim.base->last_number = claim.base_number;
    }
}

static bool is_lower(int c) {
    return c >= 'a' && c <= 'z';
}

static bool is_upper(int c) {
    return c >= 'A' && c <= 'Z';
}

static bool is_digit(int c) {
    return c >= '0' && c <= '9';
}

// gcc warns of an identifier that is not in Unicode's composed form.
static bool is_composed(const char *name) {
    char *composed = (char *)utf8proc_NFC((const utf8proc_uint8_t *)name);
    bool same = composed && strcmp(composed, name) == 0;
    free(composed);
    return same;
}

static bool fits_identifier(int32_t code, bool is_first) {
    if (code == NOT_UTF8 || code == LETTER_LIKE_EXCLAMATION_MARK || code == VERTICAL_TILDE)
        return false;
    const char *category = utf8proc_category_string(code);
    return *category == 'L' || (!is_first && (*category == 'M' || strcmp(category, "Nd") == 0));
}

// A prime becomes `_`, and what else C would refuse its code point in hexadecimal.
const char *identifier_form(Arena *arena, const char *name) {
    Text text = {.arena = arena};
    size_t length = strlen(name);
    size_t ascii = 0;
    while (name[ascii] && (unsigned char)name[ascii] < 0x80)
        ascii++;
    bool composed = ascii == length || is_composed(name);
    for (size_t at = 0; at < length;) {
        Character character = character_at(name + at, length - at);
        int32_t code = character.code;
        if (code >= 0 && code < 0x80)
            text_add_bytes(&text,
                           is_lower(code) || is_upper(code) || is_digit(code) ? name + at : "_", 1);
        else if (composed && fits_identifier(code, at == 0))
            text_add_bytes(&text, name + at, character.size);
        else
            text_format(&text, "u%04x", (unsigned)code);
        at += character.size;
    }
    return text_string(&text);
}

static bool starts_safely(const char *name) {
    for (size_t i = 0; i < sizeof RESERVED_PREFIXES / sizeof *RESERVED_PREFIXES; i++)
        if (strncmp(name, RESERVED_PREFIXES[i], strlen(RESERVED_PREFIXES[i])) == 0)
            return false;
    return *name && !is_digit(*name);
}

static const char *uncapitalised_form(Arena *arena, const char *prefix, const char *name) {
    name = identifier_form(arena, name);
    bool safe = !is_upper(*name) && starts_safely(arena_format(arena, "%s_", name));
    return safe ? name : arena_format(arena, "%s_%s", prefix, name);
}

const char *function_stem(Names *names, const char *name) {
    return unique_name(names, uncapitalised_form(names->arena, "p", name));
}

const char *local_name(Names *names, const char *name) {
    Arena *arena = names->arena;
    name = uncapitalised_form(arena, "v", name);
    bool reserved = ends_with(name, "_t") || is_reserved_in_c(name) || is_listed(name, OUR_NAMES);
    return unique_name(names, reserved ? arena_format(arena, "%s_", name) : name);
}

// With no capital after another, it is neither a macro nor another label's `Cons_TAG`.
const char *capitalised_name(Names *names, const char *name) {
    Arena *arena = names->arena;
    char *text = arena_format(arena, "%s", identifier_form(arena, name));
    if (is_lower(*text))
        *text = (char)(*text - 'a' + 'A');
    bool shouts = false;
    for (const char *c = text; *c; c++)
        shouts |= is_upper(c[1]) && (c[0] == '_' || is_upper(c[0]));
    if (shouts)
        text = arena_format(arena, "%s_", text);
    bool safe = is_upper(*text) && !shouts && starts_safely(text);
    return unique_name(names, safe ? text : arena_format(arena, "Label_%s", text));
}

// Whether a reader would see it, and see the text around it in its true order.
static bool is_visible(int32_t code) {
    return code == ' ' || (code != NOT_UTF8 && !strchr("CZ", *utf8proc_category_string(code)));
}

const char *c_string_literal(Arena *arena, const char *bytes, size_t length) {
    Text text = {.arena = arena};
    text_add(&text, "\"");
    for (size_t at = 0; at < length;) {
        Character character = character_at(bytes + at, length - at);
        int32_t code = character.code;
        if (code == '\n' || code == '\t')
            text_add(&text, code == '\n' ? "\\n" : "\\t");
        else if (code == '"' || code == '\\' || (code == '?' && at && bytes[at - 1] == '?'))
            text_format(&text, "\\%c", code); // two question marks may start a trigraph
        else if (is_visible(code))
            text_add_bytes(&text, bytes + at, character.size);
        else
            for (size_t i = 0; i < character.size; i++)
                text_format(&text, "\\%03o", (unsigned char)bytes[at + i]);
        at += character.size;
    }
    text_add(&text, "\"");
    return text_string(&text);
}

// A backslash, which a trigraph can spell too, would join the next line to the comment.
const char *c_comment_text(Arena *arena, const char *text) {
    Text safe = {.arena = arena};
    size_t length = strlen(text);
    for (size_t at = 0; at < length;) {
        Character character = character_at(text + at, length - at);
        bool plain = is_visible(character.code) && character.code != '\\' &&
                     (character.code != '?' || text[at + 1] != '?');
        text_add_bytes(&safe, plain ? text + at : " ", plain ? character.size : 1);
        at += character.size;
    }
    return text_string(&safe);
}
