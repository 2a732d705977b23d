#include "text.h"

#include <string.h>

#include "collector.h"
#include "format.h"

// The bytes follow their header in one block, which therefore needs no scanning.
static SeaxWord joined(SeaxString left, SeaxString right) {
    SeaxString *string = seax_collector_new_bytes(sizeof *string + left.length + right.length);
    char *bytes = (char *)(string + 1);
    memcpy(bytes, left.bytes, left.length);
    memcpy(bytes + left.length, right.bytes, right.length);
    *string = (SeaxString){left.length + right.length, bytes};
    return (SeaxWord)string;
}

SeaxWord seax_string_new(const char *bytes, size_t length) {
    return joined((SeaxString){length, bytes}, (SeaxString){0, ""});
}

SeaxWord seax_concat(SeaxWord left, SeaxWord right) {
    if (!seax_string_of(left)->length)
        return right;
    if (!seax_string_of(right)->length)
        return left;
    return joined(*seax_string_of(left), *seax_string_of(right));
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
    int order = memcmp(a->bytes, b->bytes, a->length < b->length ? a->length : b->length);
    return order ? order : (a->length > b->length) - (a->length < b->length);
}
