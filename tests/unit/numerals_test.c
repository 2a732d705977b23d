// Numbers to text and back, against the C library, which is slow but exact.
#include <criterion/criterion.h>
#include <math.h>
#include <seax/services.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "runtime/text/decimal.h"
#include "runtime/text/format.h"

enum { ROUNDS = 20000, TEXT_BYTES = 400, NO_NUMBER = 12345 };

static uint64_t next_random(void) {
    static uint64_t state = 1;
    return seax_mix(0, state = state * 6364136223846793005U + 1442695040888963407U);
}

static double read_float(const char *text) {
    SeaxString string = {strlen(text), text};
    return seax_slice_to_float((SeaxWord)&string, 0, (int64_t)string.length, NO_NUMBER);
}

static int64_t read_int(const char *text) {
    SeaxString string = {strlen(text), text};
    return seax_slice_to_int((SeaxWord)&string, 0, (int64_t)string.length, NO_NUMBER);
}

static bool reads_as_in_c(const char *text) {
    double expected = strtod(text, NULL);
    return seax_bits_of(read_float(text)) == seax_bits_of(isinf(expected) ? NO_NUMBER : expected);
}

static bool reads_back(uint64_t digits, int scale, double real) {
    char text[TEXT_BYTES];
    snprintf(text, sizeof text, "%llue%d", (unsigned long long)digits, scale);
    return strtod(text, NULL) == real;
}

// It reads back, its neighbours with a digit less do not, and it is the nearest of its length
// unless that one does not read back.
static bool is_printed_best(double real) {
    SeaxDecimal decimal = seax_shortest_decimal(real);
    char own[TEXT_BYTES], nearest[TEXT_BYTES];
    int count = snprintf(own, sizeof own, "%llu", (unsigned long long)decimal.digits);
    snprintf(nearest, sizeof nearest, "%.*e", count - 1, real);
    bool is_nearest = *own == *nearest && !strncmp(own + 1, nearest + 2, (size_t)count - 1);
    return reads_back(decimal.digits, decimal.scale, real) &&
           (is_nearest || strtod(nearest, NULL) != real) &&
           (count == 1 || (!reads_back(decimal.digits / 10, decimal.scale + 1, real) &&
                           !reads_back(decimal.digits / 10 + 1, decimal.scale + 1, real)));
}

Test(numerals, every_exponent_prints_shortest_and_nearest) {
    for (uint64_t biased = 0; biased < SEAX_MOST_BIASED_EXPONENT; biased++) {
        uint64_t one = (uint64_t)1 << SEAX_FRACTION_BITS;
        uint64_t fractions[] = {!biased, 2, one - 1, next_random() % one,
                                next_random() % 256 << 44};
        for (size_t i = 0; i < sizeof fractions / sizeof *fractions; i++) {
            double real = seax_float_of(biased * one + fractions[i]);
            if (real != 0 && !is_printed_best(real))
                cr_assert_fail("%a", real);
        }
    }
}

Test(numerals, short_decimals_are_read_and_printed) {
    for (int i = 0; i < ROUNDS; i++) {
        char text[TEXT_BYTES];
        uint64_t digits = next_random();
        digits >>= next_random() % 64;
        int range = i % 2 ? 30 : 350;
        snprintf(text, sizeof text, "%llue%d", (unsigned long long)digits,
                 (int)(next_random() % (uint64_t)(2 * range)) - range);
        double real = strtod(text, NULL);
        if (!reads_as_in_c(text) || (real != 0 && isfinite(real) && !is_printed_best(real)))
            cr_assert_fail("%s", text);
    }
}

Test(numerals, hard_floats_are_read_as_in_c) {
    static const char *const texts[] = {"9007199254740993",
                                        "9007199254740995",
                                        "9007199254740993.0000000000000000001",
                                        "4503599627370496.5",
                                        "4503599627370497.5",
                                        "1e23",
                                        "-0",
                                        "0e999999999999999999999",
                                        "2.2250738585072011e-308",
                                        "4.9e-324",
                                        "2.4e-324",
                                        "1.7976931348623158e308",
                                        "1.7976931348623159e308",
                                        "0.000000000000000000000000000001234",
                                        "18446744073709551616",
                                        "1e-99999999999999999999",
                                        "1e18446744073709551617",
                                        "+.5E+1",
                                        "5."};
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++)
        cr_assert(reads_as_in_c(texts[i]), "%s", texts[i]);
}

Test(numerals, other_text_is_no_number) {
    static const char *const texts[] = {"",         "-",   ".",    "e1",    "1e",
                                        "1e+",      "1 ",  " 1",   "--1",   ".inf",
                                        "infinity", "NaN", "0x10", "1.2.3", "1\xb0"};
    for (size_t i = 0; i < sizeof texts / sizeof *texts; i++)
        cr_assert(read_float(texts[i]) == NO_NUMBER && read_int(texts[i]) == NO_NUMBER, "%s",
                  texts[i]);
}

Test(numerals, ints_are_read_up_to_their_limits) {
    cr_assert_eq(read_int("-9223372036854775808"), INT64_MIN);
    cr_assert_eq(read_int("+00000000009223372036854775807"), INT64_MAX);
    cr_assert_eq(read_int("9223372036854775808"), NO_NUMBER);
    cr_assert_eq(read_int("-9223372036854775809"), NO_NUMBER);
    cr_assert_eq(read_int("18446744073709551617"), NO_NUMBER);
}

// Numbers with few bits often lie exactly half way between two results.
Test(numerals, fixed_decimals_are_printed_as_in_c) {
    int printed = 0;
    for (int i = 0; i < ROUNDS; i++) {
        double whole = (double)((int64_t)next_random() >> (i % 2 ? 11 : 52));
        double real = ldexp(whole, -(int)(next_random() % (i % 3 ? 16 : 160)));
        int decimals = (int)(next_random() % 20);
        char expected[TEXT_BYTES];
        snprintf(expected, sizeof expected, "%.*f", decimals, real);
        SeaxNumeral numeral = seax_format_fixed(real, decimals);
        printed += numeral.length > 0;
        if (numeral.length && strcmp(numeral.bytes, expected) != 0)
            cr_assert_fail("%s is printed as %s", expected, numeral.bytes);
    }
    cr_assert_gt(printed, ROUNDS / 2);
}
