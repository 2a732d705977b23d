#include "text/construct.h"

#include <stdlib.h>
#include <string.h>

#include "system/fatal.h"
#include "text/format.h"
#include "text/string_memory.h"

// Most strings differ, or end, sooner than a call of memcmp would pay.
enum { BYTES_COMPARED_IN_LINE = 8 };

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

int seax_compare_strings(SeaxWord left, SeaxWord right) {
    const SeaxString *a = seax_string_of(left);
    const SeaxString *b = seax_string_of(right);
    size_t common = a->length < b->length ? a->length : b->length;
    size_t same = 0;
    for (; same < common && same < BYTES_COMPARED_IN_LINE; same++)
        if (a->bytes[same] != b->bytes[same])
            return (unsigned char)a->bytes[same] - (unsigned char)b->bytes[same];
    int order = same < common ? memcmp(a->bytes + same, b->bytes + same, common - same) : 0;
    return order ? order : (a->length > b->length) - (a->length < b->length);
}
