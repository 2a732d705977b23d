#include "text/format.h"

#include <limits.h>
#include <math.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include "text/decimal.h"

// Outside these powers of ten, a float is written with an exponent.
enum { LEAST_PLAIN_EXPONENT = -4, MOST_PLAIN_EXPONENT = 15 };

// Of a 64-bit number, and of one that seax_format_fixed takes on.
enum { MOST_DIGITS = 20, MOST_FIXED_DIGITS = 18 };
static const double FIXED_LIMIT = 1e18;

static void append(SeaxNumeral *numeral, const char *bytes, size_t length) {
    memcpy(numeral->bytes + numeral->length, bytes, length);
    numeral->length += length;
}

static void append_text(SeaxNumeral *numeral, const char *text) {
    append(numeral, text, strlen(text));
}

static void append_sign(SeaxNumeral *numeral, bool is_negative) {
    if (is_negative)
        append_text(numeral, "-");
}

static void append_zeros(SeaxNumeral *numeral, int count) {
    for (int i = 0; i < count; i++)
        append_text(numeral, "0");
}

// Two digits at a time, which halves the chain of divisions.
static void append_digits(SeaxNumeral *numeral, uint64_t number) {
    char digits[MOST_DIGITS];
    char *first = digits + sizeof digits;
    do {
        unsigned pair = (unsigned)(number % 100);
        number /= 100;
        *--first = (char)('0' + pair % 10);
        *--first = (char)('0' + pair / 10);
    } while (number);
    first += *first == '0';
    append(numeral, first, (size_t)(digits + sizeof digits - first));
}

SeaxNumeral seax_format_int(int64_t integer) {
    SeaxNumeral numeral = {0};
    append_sign(&numeral, integer < 0);
    append_digits(&numeral, integer < 0 ? -(uint64_t)integer : (uint64_t)integer);
    return numeral;
}

// Puts a point before the last digits, with zeros in front if there are too few.
static void append_with_point(SeaxNumeral *numeral, const SeaxNumeral *digits, int decimals) {
    int whole = (int)digits->length - decimals;
    if (whole > 0) {
        append(numeral, digits->bytes, (size_t)whole);
        append_text(numeral, ".");
        append(numeral, digits->bytes + whole, (size_t)decimals);
    } else {
        append_text(numeral, "0.");
        append_zeros(numeral, -whole);
        append(numeral, digits->bytes, digits->length);
    }
}

static void append_finite(SeaxNumeral *numeral, double real) {
    SeaxDecimal decimal = seax_shortest_decimal(real);
    SeaxNumeral digits = seax_format_int((int64_t)decimal.digits);
    int exponent = (int)digits.length - 1 + decimal.scale;
    if (exponent < LEAST_PLAIN_EXPONENT || exponent > MOST_PLAIN_EXPONENT) {
        if (digits.length > 1)
            append_with_point(numeral, &digits, (int)digits.length - 1);
        else
            append(numeral, digits.bytes, 1);
        append(numeral, exponent < 0 ? "e-" : "e+", 2);
        append_zeros(numeral, abs(exponent) < 10);
        append_digits(numeral, (uint64_t)abs(exponent));
    } else if (decimal.scale >= 0) {
        append(numeral, digits.bytes, digits.length);
        append_zeros(numeral, decimal.scale);
        append_text(numeral, ".0");
    } else {
        append_with_point(numeral, &digits, -decimal.scale);
    }
}

SeaxNumeral seax_format_float(double real) {
    SeaxNumeral numeral = {0};
    append_sign(&numeral, signbit(real) && !isnan(real));
    if (isfinite(real))
        append_finite(&numeral, fabs(real));
    else
        append_text(&numeral, isnan(real) ? "nan" : "inf");
    return numeral;
}

// The nearest integer to `number` / 2^`shift`, and of two the even one.
static uint64_t rounded_quotient(SeaxWide number, int shift) {
    if (shift >= (int)sizeof number * CHAR_BIT)
        return 0;
    SeaxWide half = (SeaxWide)1 << (shift - 1);
    return (uint64_t)((number + half - 1 + (number >> shift & 1)) >> shift);
}

// The significand times the power of ten fits 128 bits, so the rounding is exact.
SeaxNumeral seax_format_fixed(double real, int decimals) {
    SeaxNumeral numeral = {0};
    SeaxBinary binary = seax_binary_of(real);
    if (decimals > MOST_FIXED_DIGITS || binary.exponent >= 0)
        return numeral;
    uint64_t power = 1;
    for (int i = 0; i < decimals; i++)
        power *= 10;
    if (fabs(real) * (double)power >= FIXED_LIMIT)
        return numeral;
    SeaxNumeral digits = seax_format_int(
        (int64_t)rounded_quotient((SeaxWide)binary.significand * power, -binary.exponent));
    append_sign(&numeral, signbit(real));
    if (decimals)
        append_with_point(&numeral, &digits, decimals);
    else
        append(&numeral, digits.bytes, digits.length);
    return numeral;
}

char seax_escape_letter(char byte) {
    static const char letters[UCHAR_MAX + 1] = {
        ['\n'] = 'n', ['\t'] = 't', ['\r'] = 'r', ['\0'] = '0', ['\\'] = '\\', ['"'] = '"'};
    return letters[(unsigned char)byte];
}
