// Code points, letters and case. The tables are those of the C library's C.UTF-8 locale, whatever
// locale the user has chosen. On a system without it, only ASCII has letters.
#include <locale.h>
#include <pthread.h>
#include <seax/services.h>
#include <stdlib.h>
#include <wctype.h>

#include "system/fatal.h"
#include "text/construct.h"
#include "text/utf8.h"

enum { ASCII_LIMIT = 0x80, ASCII_LETTERS = 26, ASCII_CASE_BIT = 0x20 };

static locale_t loaded_tables;
static wctype_t combining_marks; // zero if the tables have no such class

static void load_tables(void) {
    loaded_tables = newlocale(LC_CTYPE_MASK, "C.UTF-8", NULL);
    if (!loaded_tables)
        loaded_tables = newlocale(LC_CTYPE_MASK, "C", NULL);
    if (!loaded_tables)
        seax_out_of_memory();
    combining_marks = wctype_l("combining", loaded_tables);
}

static locale_t tables(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, load_tables);
    return loaded_tables;
}

static SeaxWord finished(SeaxBytes bytes) {
    SeaxWord string = seax_string_new(bytes.items, bytes.length);
    free(bytes.items);
    return string;
}

int64_t seax_string_code_point(SeaxWord string, int64_t index) {
    const SeaxString *text = seax_string_of(string);
    if ((uint64_t)index >= text->length)
        return -1;
    return seax_utf8_decode(text->bytes + index, text->length - (size_t)index);
}

SeaxWord seax_string_from_code_points(const int64_t *code_points, int64_t count) {
    SeaxBytes bytes = {0};
    for (int64_t i = 0; i < count; i++)
        seax_utf8_add(&bytes, code_points[i]);
    return finished(bytes);
}

bool seax_is_letter(int64_t code_point) {
    if (code_point < 0 || code_point > SEAX_LAST_CODE_POINT)
        return false;
    locale_t locale = tables();
    return iswalpha_l((wint_t)code_point, locale) ||
           (combining_marks && iswctype_l((wint_t)code_point, combining_marks, locale));
}

static unsigned char ascii_in_case(unsigned char byte, bool upper) {
    unsigned place = (unsigned)byte - (upper ? 'a' : 'A');
    return byte ^ (place < ASCII_LETTERS) * ASCII_CASE_BIT;
}

static SeaxWord unicode_in_case(const SeaxString *text, bool upper) {
    SeaxBytes bytes = {0};
    locale_t locale = tables();
    for (size_t i = 0; i < text->length;) {
        int64_t old = seax_utf8_decode(text->bytes + i, text->length - i);
        if (old < 0)
            seax_bytes_add(&bytes, text->bytes + i, 1);
        else
            seax_utf8_add(&bytes, (upper ? towupper_l : towlower_l)((wint_t)old, locale));
        i += seax_utf8_width(old);
    }
    return finished(bytes);
}

SeaxWord seax_string_change_case(SeaxWord string, bool upper) {
    const SeaxString *text = seax_string_of(string);
    bool changes = false;
    for (size_t i = 0; i < text->length; i++) {
        unsigned char byte = (unsigned char)text->bytes[i];
        if (byte >= ASCII_LIMIT)
            return unicode_in_case(text, upper);
        changes |= ascii_in_case(byte, upper) != byte;
    }
    if (!changes)
        return string;
    char *bytes;
    SeaxWord changed = seax_string_blank(text->length, &bytes);
    for (size_t i = 0; i < text->length; i++)
        bytes[i] = (char)ascii_in_case((unsigned char)text->bytes[i], upper);
    return changed;
}
