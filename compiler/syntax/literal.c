#include "syntax/literal.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

enum { INVALID_CHARACTER = -1, MAX_ESCAPE_DIGITS = 6 };

typedef struct {
    utf8proc_int32_t code;
    uint32_t length;
} Character;

static Character character_at(const Source *source, uint32_t at) {
    utf8proc_int32_t code = 0;
    utf8proc_ssize_t length =
        utf8proc_iterate((const utf8proc_uint8_t *)source->text + at, source->length - at, &code);
    return length > 0 ? (Character){code, (uint32_t)length} : (Character){INVALID_CHARACTER, 1};
}

// Returns the byte that stands for a character beyond ASCII, or zero if it stands for itself.
static int class_of(utf8proc_int32_t code) {
    if (code == INVALID_CHARACTER || code == 0)
        return CLASS_INVALID;
    const char *category = utf8proc_category_string(code);
    if (category[0] == 'L' || strcmp(category, "Nl") == 0)
        return CLASS_LETTER;
    // Many scripts write their vowels and accents as marks.
    if (category[0] == 'M' || strcmp(category, "Nd") == 0)
        return CLASS_DIGIT;
    return strcmp(category, "Zs") == 0 ? ' ' : 0;
}

char *classify_source(Arena *arena, const Source *source) {
    char *text = arena_alloc(arena, (size_t)source->length + 2);
    memcpy(text, source->text, source->length);
    for (uint32_t at = 0; at < source->length;) {
        if (text[at] != 0 && (unsigned char)text[at] < 0x80) {
            at++;
            continue;
        }
        Character character = character_at(source, at);
        int class = class_of(character.code);
        if (class)
            memset(text + at, class, character.length);
        at += character.length;
    }
    return text;
}

const char *intern(Arena *arena, Table *texts, const char *bytes, size_t length) {
    void **slot = table_slot(arena, texts, bytes, length);
    if (!*slot)
        *slot = arena_string(arena, bytes, length);
    return *slot;
}

static unsigned digit_value(char digit) {
    return (unsigned)(digit <= '9' ? digit - '0' : (digit | 0x20) - 'a' + 10);
}

bool read_integer(Span span, AstLiteral *literal, TokenProblem *problem) {
    const char *text = span.source->text;
    bool hexadecimal = span.end - span.start > 2 && text[span.start + 1] == 'x';
    uint64_t base = hexadecimal ? 16 : 10;
    uint64_t most = hexadecimal ? UINT64_MAX : INT64_MAX;
    uint64_t value = 0;
    for (uint32_t at = span.start + (hexadecimal ? 2 : 0); at < span.end; at++) {
        if (text[at] == '_')
            continue;
        if (value > (most - digit_value(text[at])) / base) {
            *problem = (TokenProblem){span, "this number does not fit an `int`",
                                      "the largest is 9223372036854775807, and a hexadecimal "
                                      "literal may fill all 64 bits"};
            return false;
        }
        value = value * base + digit_value(text[at]);
    }
    *literal = (AstLiteral){.kind = LITERAL_INT, .integer = (int64_t)value};
    return true;
}

AstLiteral read_float(Arena *arena, Span span) {
    char *digits = arena_alloc(arena, (size_t)span.end - span.start + 1);
    size_t length = 0;
    for (uint32_t at = span.start; at < span.end; at++)
        if (span.source->text[at] != '_')
            digits[length++] = span.source->text[at];
    return (AstLiteral){.kind = LITERAL_FLOAT, .real = strtod(digits, NULL)};
}

// Reads the `{e9}` of a `\u{e9}`, after which the escape has `length` bytes.
static Character unicode_escape(const char *escape) {
    if (escape[2] != '{')
        return (Character){INVALID_CHARACTER, 2};
    utf8proc_int32_t code = 0;
    uint32_t length = 3;
    while (length < 3 + MAX_ESCAPE_DIGITS && isxdigit((unsigned char)escape[length]))
        code = code * 16 + (utf8proc_int32_t)digit_value(escape[length++]);
    if (escape[length] != '}')
        return (Character){INVALID_CHARACTER, length};
    bool valid = length > 3 && utf8proc_codepoint_valid(code);
    return (Character){valid ? code : INVALID_CHARACTER, length + 1};
}

static Character escape_at(const Source *source, uint32_t at) {
    static const char letters[] = "ntr0\\\"'";
    static const char meanings[] = "\n\t\r\0\\\"'";
    const char *escape = source->text + at;
    if (escape[1] == 'u')
        return unicode_escape(escape);
    const char *letter = memchr(letters, escape[1], sizeof letters - 1);
    if (letter)
        return (Character){meanings[letter - letters], 2};
    return (Character){INVALID_CHARACTER, 1 + character_at(source, at + 1).length};
}

static TokenProblem bad_escape(Span span) {
    if (span.source->text[span.start + 1] == 'u')
        return (TokenProblem){span, "this escape names no Unicode character",
                              "write up to six hexadecimal digits in braces, as in `\\u{e9}`"};
    return (TokenProblem){
        span, "unknown escape",
        "the escapes are `\\n \\t \\r \\0 \\\\ \\\" \\' \\u{e9}`, and `\\(x)` for a value"};
}

// Reads one character of a string or of a character literal.
static bool read_quoted(Arena *arena, const Source *source, uint32_t at, Character *character,
                        TokenProblem *problem) {
    bool escaped = source->text[at] == '\\';
    *character = escaped ? escape_at(source, at) : character_at(source, at);
    if (character->code != INVALID_CHARACTER && (character->code != 0 || escaped))
        return true;
    Span place = {source, at, at + character->length};
    *problem = escaped ? bad_escape(place) : stray_character(arena, place);
    return false;
}

bool read_character(Arena *arena, Span span, AstLiteral *literal, TokenProblem *problem) {
    Character character;
    if (!read_quoted(arena, span.source, span.start + 1, &character, problem))
        return false;
    if (span.start + 1 + character.length != span.end - 1) {
        *problem = (TokenProblem){span, "a character literal holds one code point",
                                  "a string is written `\"text\"`"};
        return false;
    }
    *literal = (AstLiteral){.kind = LITERAL_INT, .integer = character.code};
    return true;
}

bool read_string(Arena *arena, Table *texts, Span span, AstLiteral *literal,
                 TokenProblem *problem) {
    // No escape is shorter than the character that it stands for.
    utf8proc_uint8_t *bytes = arena_alloc(arena, (size_t)span.end - span.start + 1);
    size_t length = 0;
    Character character;
    for (uint32_t at = span.start; at < span.end; at += character.length) {
        if (!read_quoted(arena, span.source, at, &character, problem))
            return false;
        length += (size_t)utf8proc_encode_char(character.code, bytes + length);
    }
    *literal = (AstLiteral){.kind = LITERAL_STRING,
                            .string = {intern(arena, texts, (const char *)bytes, length), length}};
    return true;
}

static const struct {
    utf8proc_int32_t first, last;
    const char *message, *hint;
} known_strays[] = {
    {0, 0, "the text holds a NUL byte", "in a string, write `\\0`"},
    {'#', '#', "unexpected character `#`", "a comment starts with `//`"},
    {'\'', '\'', "expected a label or one character after this quote",
     "a label is written `'name`, a character `'c'`, and a string `\"text\"`"},
    {'^', '^', "unexpected character `^`",
     "exclusive or is `^^^`, strings are joined by `++`, and std.math has `pow`"},
    {'~', '~', "unexpected character `~`", "`x ^^^ -1` flips all the bits of `x`"},
    {0x200b, 0x200b, "this is an invisible zero-width space, as a web page gives", "delete it"},
    {0x2010, 0x2014, "this is a typographic dash", "write the plain minus sign `-`"},
    {0x2018, 0x201b, "this is a curly quote, as a word processor or a PDF gives",
     "labels and primes take the straight quote `'`"},
    {0x201c, 0x201f, "this is a curly quote, as a word processor or a PDF gives",
     "strings take the straight quote `\"`"},
    {0x2032, 0x2032, "this is a typographic prime", "write the straight quote `'`"},
    {0x2212, 0x2212, "this is a typographic minus sign", "write the plain minus sign `-`"},
    {0xfeff, 0xfeff, "this is an invisible byte-order mark, as joining two files gives",
     "delete it"},
};

TokenProblem stray_character(Arena *arena, Span span) {
    Character character = character_at(span.source, span.start);
    const char *text = span.source->text + span.start;
    span.end = span.start + character.length;
    if (character.code == INVALID_CHARACTER)
        return (TokenProblem){
            span, arena_format(arena, "the byte 0x%02X is not valid UTF-8", (unsigned char)*text),
            "the file may be in a legacy encoding such as Latin-1; save it as UTF-8"};
    for (size_t i = 0; i < sizeof known_strays / sizeof *known_strays; i++)
        if (known_strays[i].first <= character.code && character.code <= known_strays[i].last)
            return (TokenProblem){span, known_strays[i].message, known_strays[i].hint};
    bool visible = strchr("PSN", utf8proc_category_string(character.code)[0]) != NULL;
    const char *message =
        visible ? arena_format(arena, "unexpected character `%.*s`", (int)character.length, text)
                : arena_format(arena, "unexpected character U+%04X", (unsigned)character.code);
    return (TokenProblem){span, message, NULL};
}
