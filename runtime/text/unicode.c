// Code points, letters and case. The tables are built in, so the answers are the same under any
// locale, and on a system that has none.
#include <seax/services.h>
#include <stdlib.h>
#include <string.h>

#include "text/construct.h"
#include "text/utf8.h"

enum { ASCII_LIMIT = 0x80, ASCII_LETTERS = 26, ASCII_CASE_BIT = 0x20, FIRST_VISIBLE = '!' };

static const uint64_t EACH_BYTE = 0x0101010101010101;

typedef struct {
    int32_t first, last;
} Range;

typedef struct {
    int32_t from, to;
} Mapping;

// LETTERS, TO_UPPER and TO_LOWER, each in ascending order, from make_unicode_tables.c.
#include "unicode_tables.inc"

#define COUNT_OF(table) (sizeof(table) / sizeof *(table))

static int compare_with_range(const void *key, const void *item) {
    int64_t code_point = *(const int64_t *)key;
    const Range *range = item;
    return code_point < range->first ? -1 : code_point > range->last;
}

static int compare_with_mapping(const void *key, const void *item) {
    int64_t code_point = *(const int64_t *)key;
    const Mapping *mapping = item;
    return code_point < mapping->from ? -1 : code_point > mapping->from;
}

static SeaxWord finished(SeaxBytes bytes) {
    SeaxWord string = seax_string_new(bytes.items, bytes.length);
    free(bytes.items);
    return string;
}

int64_t seax_slice_code_point(SeaxWord whole, int64_t from, int64_t to) {
    SeaxString part = seax_part_of(whole, from, to);
    return part.length ? seax_utf8_decode(part.bytes, part.length) : -1;
}

SeaxWord seax_string_from_code_points(const int64_t *code_points, int64_t count) {
    SeaxBytes bytes = {0};
    for (int64_t i = 0; i < count; i++)
        seax_utf8_add(&bytes, code_points[i]);
    return finished(bytes);
}

bool seax_is_letter(int64_t code_point) {
    return bsearch(&code_point, LETTERS, COUNT_OF(LETTERS), sizeof *LETTERS, compare_with_range);
}

static unsigned char ascii_in_case(unsigned char byte, bool upper) {
    unsigned place = (unsigned)byte - (upper ? 'a' : 'A');
    return byte ^ (place < ASCII_LETTERS) * ASCII_CASE_BIT;
}

static int64_t code_point_in_case(int64_t code_point, bool upper) {
    if (code_point < ASCII_LIMIT)
        return ascii_in_case((unsigned char)code_point, upper);
    const Mapping *mapping = bsearch(&code_point, upper ? TO_UPPER : TO_LOWER,
                                     upper ? COUNT_OF(TO_UPPER) : COUNT_OF(TO_LOWER),
                                     sizeof(Mapping), compare_with_mapping);
    return mapping ? mapping->to : code_point;
}

static SeaxWord unicode_in_case(const SeaxString *text, bool upper) {
    SeaxBytes bytes = {0};
    for (size_t i = 0; i < text->length;) {
        int64_t old = seax_utf8_decode(text->bytes + i, text->length - i);
        if (old < 0)
            seax_bytes_add(&bytes, text->bytes + i, 1);
        else
            seax_utf8_add(&bytes, code_point_in_case(old, upper));
        i += seax_utf8_width(old);
    }
    return finished(bytes);
}

// For eight bytes of ASCII. Adding to all at once sets the top bit of those that reach a bound.
static uint64_t word_in_case(uint64_t word, bool upper) {
    uint64_t from_a = word + EACH_BYTE * (ASCII_LIMIT - (upper ? 'a' : 'A'));
    uint64_t past_z = from_a - EACH_BYTE * ASCII_LETTERS;
    uint64_t letters = from_a & ~past_z & EACH_BYTE * ASCII_LIMIT;
    return word ^ letters / (ASCII_LIMIT / ASCII_CASE_BIT);
}

static uint64_t word_at(const char *bytes) {
    uint64_t word;
    memcpy(&word, bytes, sizeof word);
    return word;
}

static bool is_ascii(SeaxString text) {
    uint64_t all = 0;
    size_t i = 0;
    for (; text.length - i > SEAX_SHORT_BYTES; i += sizeof all)
        all |= word_at(text.bytes + i);
    SeaxShortRun rest = seax_short_run(text.bytes + i, text.length - i);
    return !((all | rest.first | rest.second) & EACH_BYTE * ASCII_LIMIT);
}

static void put_word_in_case(char *to, const char *from, bool upper) {
    uint64_t word = word_in_case(word_at(from), upper);
    memcpy(to, &word, sizeof word);
}

SeaxWord seax_slice_change_case(SeaxWord whole, int64_t from, int64_t to, bool upper) {
    SeaxString text = seax_part_of(whole, from, to);
    if (!is_ascii(text))
        return unicode_in_case(&text, upper);
    char *bytes;
    SeaxWord changed = seax_string_blank(text.length, &bytes);
    if (text.length < sizeof(uint64_t)) {
        for (size_t i = 0; i < text.length; i++)
            bytes[i] = (char)ascii_in_case((unsigned char)text.bytes[i], upper);
        return changed;
    }
    size_t last = text.length - sizeof(uint64_t);
    for (size_t i = 0; i < last; i += sizeof(uint64_t))
        put_word_in_case(bytes + i, text.bytes + i, upper);
    put_word_in_case(bytes + last, text.bytes + last, upper);
    return changed;
}

// How many of the word's bytes are visible before the first that is not. Subtracting sets the top
// bit of a byte that is too low, and its borrow spoils only later ones.
static size_t visible_bytes(uint64_t word) {
    uint64_t stops = ((word - EACH_BYTE * FIRST_VISIBLE) | word) / ASCII_LIMIT & EACH_BYTE;
    uint64_t before = ((stops & -stops) - 1) & EACH_BYTE;
    return before * EACH_BYTE >> 56;
}

// The end of a word cannot be predicted, so this finds it without a branch. It may look beyond the
// slice, though not beyond the string.
int64_t seax_slice_skip_visible(SeaxWord whole, int64_t from, int64_t to) {
    SeaxString rest = seax_part_of(whole, from, seax_string_length(whole));
    size_t i = 0, length = seax_part_of(whole, from, to).length;
    while (i < length && rest.length - i >= 2 * sizeof(uint64_t)) {
        size_t first = visible_bytes(word_at(rest.bytes + i));
        size_t second = visible_bytes(word_at(rest.bytes + i + sizeof(uint64_t)));
        size_t both = first + second * (first / sizeof(uint64_t));
        i += both;
        if (both < 2 * sizeof(uint64_t))
            return from + (int64_t)(i < length ? i : length);
    }
    while (i < length && (signed char)rest.bytes[i] >= FIRST_VISIBLE)
        i++;
    return from + (int64_t)(i < length ? i : length);
}
