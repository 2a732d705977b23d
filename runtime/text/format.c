#include "text/format.h"

#include <float.h>
#include <limits.h>
#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "system/surroundings.h"

// Outside these powers of ten, a float is written with an exponent.
enum { LEAST_PLAIN_EXPONENT = -4, MOST_PLAIN_EXPONENT = 15 };

// The number `digits` × 10^`scale`.
typedef struct {
    int64_t digits;
    int scale;
} Decimal;

static void append(SeaxNumeral *numeral, const char *bytes, size_t length) {
    memcpy(numeral->bytes + numeral->length, bytes, length);
    numeral->length += length;
}

static void append_text(SeaxNumeral *numeral, const char *text) {
    append(numeral, text, strlen(text));
}

static void append_zeros(SeaxNumeral *numeral, int count) {
    for (int i = 0; i < count; i++)
        append_text(numeral, "0");
}

SeaxNumeral seax_format_int(int64_t integer) {
    char digits[20];
    char *first = digits + sizeof digits;
    uint64_t rest = integer < 0 ? -(uint64_t)integer : (uint64_t)integer;
    do {
        *--first = (char)('0' + rest % 10);
        rest /= 10;
    } while (rest);
    SeaxNumeral numeral = {0};
    append_text(&numeral, integer < 0 ? "-" : "");
    append(&numeral, first, (size_t)(digits + sizeof digits - first));
    return numeral;
}

static Decimal rounded(double real, int digit_count) {
    char text[40];
    snprintf(text, sizeof text, "%.*e", digit_count - 1, real);
    Decimal decimal = {0};
    const char *next = text;
    for (; *next != 'e'; next++)
        if (*next >= '0' && *next <= '9') // all else is the point, however the locale spells it
            decimal.digits = 10 * decimal.digits + (*next - '0');
    decimal.scale = (int)strtol(next + 1, NULL, 10) - (digit_count - 1);
    return decimal;
}

// Gives the same as `rounded`, but more quickly, by rounding the 17 digits of `longest` further.
// That is wrong if the digits to drop are exactly 50...0, since they may have been rounded up to
// that: 0.149 to two digits is 0.15, but to one it is 0.1. Then only `real` can tell.
static Decimal shortened(Decimal longest, double real, int digit_count) {
    int64_t unit = 1;
    for (int count = digit_count; count < DBL_DECIMAL_DIG; count++)
        unit *= 10;
    if (longest.digits % unit == unit / 2)
        return rounded(real, digit_count);
    return (Decimal){(longest.digits + unit / 2) / unit,
                     longest.scale + DBL_DECIMAL_DIG - digit_count};
}

static bool reads_back(Decimal decimal, double real) {
    SeaxNumeral text = seax_format_int(decimal.digits);
    append_text(&text, "e");
    append_text(&text, seax_format_int(decimal.scale).bytes);
    return strtod_l(text.bytes, NULL, seax_c_locale()) == real;
}

// The decimal with the fewest digits that reads back as `real`.
static Decimal round_tripping(double real) {
    Decimal longest = rounded(real, DBL_DECIMAL_DIG);
    int exponent;
    bool is_power_of_two = frexp(real, &exponent) == 0.5;
    // There is no need to try fewer than 15 digits (DBL_DIG): if 0.1 reads back, so does
    // 0.100000000000000, and the caller drops the zeros. Only subnormal numbers are too coarse for
    // that.
    for (int count = real < DBL_MIN ? 1 : DBL_DIG; count < DBL_DECIMAL_DIG; count++) {
        Decimal nearest = shortened(longest, real, count);
        if (reads_back(nearest, real))
            return nearest;
        // Above a power of two the doubles are twice as far apart as below it. So the next decimal
        // above may read back even though a nearer one below does not.
        Decimal above = {nearest.digits + 1, nearest.scale};
        if (is_power_of_two && reads_back(above, real))
            return above;
    }
    return longest;
}

static void append_finite(SeaxNumeral *numeral, double real) {
    Decimal decimal = round_tripping(real);
    for (; decimal.digits && decimal.digits % 10 == 0; decimal.digits /= 10)
        decimal.scale++;
    SeaxNumeral digits = seax_format_int(decimal.digits);
    int exponent = (int)digits.length - 1 + decimal.scale;
    if (exponent < LEAST_PLAIN_EXPONENT || exponent > MOST_PLAIN_EXPONENT) {
        append(numeral, digits.bytes, 1);
        append_text(numeral, digits.length > 1 ? "." : "");
        append_text(numeral, digits.bytes + 1);
        append_text(numeral, exponent < 0 ? "e-" : "e+");
        append_zeros(numeral, abs(exponent) < 10);
        append_text(numeral, seax_format_int(abs(exponent)).bytes);
    } else if (decimal.scale >= 0) {
        append_text(numeral, digits.bytes);
        append_zeros(numeral, decimal.scale);
        append_text(numeral, ".0");
    } else if (exponent < 0) {
        append_text(numeral, "0.");
        append_zeros(numeral, -exponent - 1);
        append_text(numeral, digits.bytes);
    } else {
        append(numeral, digits.bytes, (size_t)exponent + 1);
        append_text(numeral, ".");
        append_text(numeral, digits.bytes + exponent + 1);
    }
}

SeaxNumeral seax_format_float(double real) {
    SeaxNumeral numeral = {0};
    append_text(&numeral, signbit(real) && !isnan(real) ? "-" : "");
    if (isfinite(real))
        append_finite(&numeral, fabs(real));
    else
        append_text(&numeral, isnan(real) ? "nan" : "inf");
    return numeral;
}

char seax_escape_letter(char byte) {
    static const char letters[UCHAR_MAX + 1] = {
        ['\n'] = 'n', ['\t'] = 't', ['\r'] = 'r', ['\0'] = '0', ['\\'] = '\\', ['"'] = '"'};
    return letters[(unsigned char)byte];
}
