// Numerals as numbers. A float is the nearest to its numeral, and is found in the quickest of three
// ways that is sure: by one exact operation (Clinger), by a product of 128 bits (Eisel and Lemire),
// or by the C library.
#include <math.h>
#include <seax/services.h>
#include <stdlib.h>

#include "system/surroundings.h"
#include "text/construct.h"
#include "text/decimal.h"

enum {
    MOST_DIGITS = 19,      // that always fit 64 bits
    MOST_EXACT_POWER = 22, // of ten, in a double
    HUGE_EXPONENT = 10000, // one that reaches this is left to the C library
};

typedef struct {
    const char *next, *end;
} Cursor;

static Cursor cursor_on(SeaxString text) {
    return (Cursor){text.bytes, text.bytes + text.length};
}

static bool skip(Cursor *cursor, char byte) {
    bool found = cursor->next < cursor->end && *cursor->next == byte;
    cursor->next += found;
    return found;
}

// Returns whether it is a minus. Signs are hard to predict, so this does not branch on one.
static bool skip_sign(Cursor *cursor) {
    int byte = cursor->next < cursor->end ? *cursor->next : 0;
    cursor->next += (byte == '-') | (byte == '+');
    return byte == '-';
}

// Appends the digits to `*number`, which may wrap around. Returns how many there were.
static inline int64_t read_digits(Cursor *cursor, uint64_t *number) {
    const char *first = cursor->next;
    for (unsigned digit; cursor->next < cursor->end && (digit = (unsigned)*cursor->next - '0') < 10;
         cursor->next++)
        *number = *number * 10 + digit;
    return cursor->next - first;
}

// Whether so many digits have not wrapped around. Zeros in front do not count.
static bool digits_fit(const char *first, int64_t count) {
    for (; count > MOST_DIGITS && (*first == '0' || *first == '.'); first++)
        count -= *first == '0';
    return count <= MOST_DIGITS;
}

int64_t seax_slice_to_int(SeaxWord whole, int64_t from, int64_t to, int64_t fallback) {
    Cursor cursor = cursor_on(seax_part_of(whole, from, to));
    bool is_negative = skip_sign(&cursor);
    const char *first = cursor.next;
    uint64_t number = 0;
    int64_t count = read_digits(&cursor, &number);
    if (!count || cursor.next < cursor.end || !digits_fit(first, count) ||
        number > (uint64_t)INT64_MAX + is_negative)
        return fallback;
    return (int64_t)(is_negative ? -number : number);
}

// The true product is at least the one computed, and less than 2 more. Gives a NaN if a rounding
// boundary may lie in between, or if the result is no normal double.
static double by_wide_product(SeaxDecimal decimal) {
    if (decimal.scale < SEAX_LEAST_POWER || decimal.scale > SEAX_MOST_POWER)
        return NAN;
    int zeros = __builtin_clzll(decimal.digits);
    uint64_t digits = decimal.digits << zeros;
    SeaxWide power = seax_power_of_ten(decimal.scale);
    SeaxWide product = (power >> 64) * digits + ((SeaxWide)(uint64_t)power * digits >> 64);
    int dropped = 126 + (int)(product >> 127) - SEAX_FRACTION_BITS;
    SeaxWide half = (SeaxWide)1 << (dropped - 1), rest = product & (2 * half - 1);
    int biased = seax_log2_of_power(decimal.scale) - 63 - zeros + dropped + SEAX_EXPONENT_BIAS;
    if (rest == half || rest == half - 1 || biased < 1 || biased >= SEAX_MOST_BIASED_EXPONENT)
        return NAN;
    // The significand's leading bit adds one to the exponent, as does a carry out of it.
    uint64_t significand = (uint64_t)(product >> dropped) + (rest > half);
    return seax_float_of(((uint64_t)(biased - 1) << SEAX_FRACTION_BITS) + significand);
}

// Or a NaN, if it takes longer arithmetic to tell.
static double nearest_float(SeaxDecimal decimal) {
    static const double POWERS[MOST_EXACT_POWER + 1] = {
        1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,  1e10, 1e11,
        1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    if (decimal.digits >> (SEAX_FRACTION_BITS + 1) || decimal.scale < -MOST_EXACT_POWER ||
        decimal.scale > MOST_EXACT_POWER)
        return decimal.digits ? by_wide_product(decimal) : 0;
    double digits = (double)(int64_t)decimal.digits;
    return decimal.scale < 0 ? digits / POWERS[-decimal.scale] : digits * POWERS[decimal.scale];
}

SEAX_COLD static double by_c_library(const char *first, const char *end) {
    SeaxString numeral = {(size_t)(end - first), first};
    char *text = seax_string_terminated((SeaxWord)&numeral);
    double real = strtod_l(text, NULL, seax_c_locale());
    free(text);
    return real;
}

// Returns whether there are digits.
static bool read_exponent(Cursor *cursor, int64_t *exponent) {
    bool is_negative = skip_sign(cursor);
    const char *first = cursor->next;
    uint64_t number = 0;
    int64_t count = read_digits(cursor, &number);
    if (number > HUGE_EXPONENT || !digits_fit(first, count))
        number = HUGE_EXPONENT;
    *exponent = is_negative ? -(int64_t)number : (int64_t)number;
    return count > 0;
}

static bool is_word(Cursor cursor, const char *word) {
    size_t length = strlen(word);
    return (size_t)(cursor.end - cursor.next) == length && !memcmp(cursor.next, word, length);
}

// Returns false if the rest is no numeral, or is too large.
static bool read_magnitude(Cursor cursor, double *real) {
    Cursor all = cursor;
    uint64_t digits = 0;
    int64_t count = read_digits(&cursor, &digits), exponent = 0;
    int64_t decimals = skip(&cursor, '.') ? read_digits(&cursor, &digits) : 0;
    if (!count && !decimals) {
        *real = is_word(all, "inf") ? INFINITY : NAN;
        return is_word(all, "inf") || is_word(all, "nan");
    }
    bool has_exponent = skip(&cursor, 'e') || skip(&cursor, 'E');
    if ((has_exponent && !read_exponent(&cursor, &exponent)) || cursor.next < cursor.end)
        return false;
    bool is_modest = digits_fit(all.next, count + decimals) && decimals < HUGE_EXPONENT &&
                     llabs(exponent) < HUGE_EXPONENT;
    *real = is_modest ? nearest_float((SeaxDecimal){digits, (int)(exponent - decimals)}) : NAN;
    if (isnan(*real))
        *real = by_c_library(all.next, all.end);
    return isfinite(*real);
}

double seax_slice_to_float(SeaxWord whole, int64_t from, int64_t to, double fallback) {
    Cursor cursor = cursor_on(seax_part_of(whole, from, to));
    uint64_t sign = (uint64_t)skip_sign(&cursor) << 63;
    double real;
    return read_magnitude(cursor, &real) ? seax_float_of(seax_bits_of(real) | sign) : fallback;
}
