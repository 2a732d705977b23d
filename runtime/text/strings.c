// Strings as runs of bytes, and numerals.
#include <float.h>
#include <math.h>
#include <seax/services.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "system/fatal.h"
#include "system/surroundings.h"
#include "text/construct.h"
#include "text/format.h"
#include "text/string_memory.h"

enum {
    // A slice points into its string, and so keeps all of that alive. A part this short is copied
    // instead, which takes no more memory than the slice would.
    MOST_COPIED_BYTES = 16,
    MOST_DECIMALS = DBL_MANT_DIG - DBL_MIN_EXP,
};

static size_t clamped(int64_t number, size_t least, size_t most) {
    if (number < (int64_t)least)
        return least;
    return (size_t)number > most ? most : (size_t)number;
}

SeaxWord seax_string_slice(SeaxWord string, int64_t from, int64_t to) {
    const SeaxString *text = seax_string_of(string);
    size_t start = clamped(from, 0, text->length);
    SeaxString part = {clamped(to, start, text->length) - start, text->bytes + start};
    if (part.length == text->length)
        return string;
    if (part.length <= MOST_COPIED_BYTES)
        return seax_string_new(part.bytes, part.length);
    return seax_string_within(string, part);
}

int64_t seax_string_find(SeaxWord string, SeaxWord part, int64_t from) {
    const SeaxString *text = seax_string_of(string);
    if (from > (int64_t)text->length)
        return -1;
    size_t start = clamped(from, 0, text->length);
    const char *found = memmem(text->bytes + start, text->length - start,
                               seax_string_of(part)->bytes, seax_string_of(part)->length);
    return found ? found - text->bytes : -1;
}

static char *copy_string(char *to, SeaxWord string) {
    return mempcpy(to, seax_string_of(string)->bytes, seax_string_of(string)->length);
}

SeaxWord seax_string_join(const SeaxWord *parts, int64_t count, SeaxWord separator) {
    int64_t length = 0;
    for (int64_t i = 0; i < count; i++) {
        int64_t more = (i ? seax_string_length(separator) : 0) + seax_string_length(parts[i]);
        if (__builtin_add_overflow(length, more, &length))
            seax_out_of_memory();
    }
    char *next;
    SeaxWord joined = seax_string_blank((size_t)length, &next);
    for (int64_t i = 0; i < count; i++)
        next = copy_string(i ? copy_string(next, separator) : next, parts[i]);
    return joined;
}

SeaxWord seax_string_quoted(SeaxWord string) {
    const SeaxString *text = seax_string_of(string);
    size_t length = text->length + 2;
    for (size_t i = 0; i < text->length; i++)
        length += seax_escape_letter(text->bytes[i]) != 0;
    char *next;
    SeaxWord quoted = seax_string_blank(length, &next);
    *next++ = '"';
    for (size_t i = 0; i < text->length; i++) {
        char letter = seax_escape_letter(text->bytes[i]);
        if (letter)
            *next++ = '\\';
        *next++ = (char)(letter ? letter : text->bytes[i]);
    }
    *next = '"';
    return quoted;
}

SeaxWord seax_string_from_bytes(const int64_t *bytes, int64_t count) {
    char *narrow;
    SeaxWord string = seax_string_blank((size_t)count, &narrow);
    for (int64_t i = 0; i < count; i++)
        narrow[i] = (char)bytes[i];
    return string;
}

double seax_string_to_float(SeaxWord numeral) {
    char *text = seax_string_terminated(numeral);
    double real = strtod_l(text, NULL, seax_c_locale());
    free(text);
    return real;
}

SeaxWord seax_show_fixed(double real, int64_t decimals) {
    if (!isfinite(real))
        return seax_show_float(real);
    char text[sizeof "-0." + DBL_MAX_10_EXP + MOST_DECIMALS];
    locale_t previous = uselocale(seax_c_locale()); // there is no `snprintf_l`
    int length =
        snprintf(text, sizeof text, "%.*f", (int)clamped(decimals, 0, MOST_DECIMALS), real);
    uselocale(previous);
    return seax_string_new(text, (size_t)length);
}
