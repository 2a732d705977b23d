#include "text/construct.h"

#include <float.h>
#include <math.h>
#include <seax/services.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "system/fatal.h"
#include "system/surroundings.h"
#include "text/format.h"
#include "text/string_memory.h"

// No double has more digits after its point.
enum { MOST_DECIMALS = DBL_MANT_DIG - DBL_MIN_EXP };

// The bytes follow their header in one block, which therefore needs no scanning.
SeaxWord seax_string_blank(size_t length, char **bytes) {
    SeaxWord string = seax_string_memory(length);
    SeaxString *header = (SeaxString *)seax_aligned_block(string);
    *bytes = (char *)(header + 1);
    *header = (SeaxString){length, *bytes};
    return string;
}

SeaxWord seax_string_new(const char *bytes, size_t length) {
    char *copy;
    SeaxWord string = seax_string_blank(length, &copy);
    if (length)
        memcpy(copy, bytes, length);
    return string;
}

SeaxWord seax_string_again(SeaxWord string) {
    const SeaxString *text = seax_string_of(string);
    return string & SEAX_SOLE ? seax_string_new(text->bytes, text->length) : string;
}

char *seax_string_terminated(SeaxWord string) {
    const SeaxString *text = seax_string_of(string);
    char *copy = malloc(text->length + 1);
    if (!copy)
        seax_out_of_memory();
    memcpy(copy, text->bytes, text->length);
    copy[text->length] = '\0';
    return copy;
}

SeaxWord seax_show_int(int64_t integer) {
    SeaxNumeral numeral = seax_format_int(integer);
    return seax_string_new(numeral.bytes, numeral.length);
}

SeaxWord seax_show_float(double real) {
    SeaxNumeral numeral = seax_format_float(real);
    return seax_string_new(numeral.bytes, numeral.length);
}

SeaxWord seax_show_fixed(double real, int64_t decimals) {
    if (!isfinite(real))
        return seax_show_float(real);
    int count = decimals < 0 ? 0 : decimals > MOST_DECIMALS ? MOST_DECIMALS : (int)decimals;
    SeaxNumeral numeral = seax_format_fixed(real, count);
    if (numeral.length)
        return seax_string_new(numeral.bytes, numeral.length);
    char text[sizeof "-0." + DBL_MAX_10_EXP + MOST_DECIMALS];
    locale_t previous = uselocale(seax_c_locale()); // there is no `snprintf_l`
    int length = snprintf(text, sizeof text, "%.*f", count, real);
    uselocale(previous);
    return seax_string_new(text, (size_t)length);
}
