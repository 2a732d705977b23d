// The message of a failed check on an array, with its numbers filled in.
#include <seax/buffer.h>
#include <stdarg.h>
#include <string.h>

#include "text/construct.h"

SeaxWord seax_describe(SeaxWord message, ...) {
    const char *rest = seax_string_of(message)->bytes;
    const char *end = rest + seax_string_of(message)->length;
    SeaxWord text = seax_string_new("", 0);
    va_list numbers;
    va_start(numbers, message);
    for (const char *sign; (sign = memchr(rest, '%', (size_t)(end - rest))); rest = sign + 1) {
        text = seax_concat(text, seax_string_new(rest, (size_t)(sign - rest)));
        text = seax_concat(text, seax_show_int((int64_t)va_arg(numbers, SeaxWord)));
    }
    va_end(numbers);
    return seax_concat(text, seax_string_new(rest, (size_t)(end - rest)));
}
