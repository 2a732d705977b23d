#include <seax/buffer.h>
#include <stdarg.h>
#include <string.h>
#include <sys/mman.h>

#include "memory/collector.h"
#include "memory/depot.h"
#include "system/fatal.h"
#include "text/construct.h"

// What is copied at a time when filling: little enough to stay in the first cache.
enum { PATTERN_BYTES = 4096 };

static size_t bytes_for(int64_t length, size_t element_bytes) {
    size_t bytes;
    if (__builtin_mul_overflow(length ? length : 1, element_bytes, &bytes) || bytes > PTRDIFF_MAX)
        seax_out_of_memory();
    return bytes;
}

// Nothing has touched it yet, and with huge pages the first pass over it takes far fewer faults.
SeaxWord seax_new_plain_buffer(int64_t length, size_t element_bytes) {
    size_t bytes = bytes_for(length, element_bytes);
    uintptr_t buffer = (uintptr_t)seax_collector_new_bytes(bytes);
    uintptr_t start =
        (buffer + SEAX_HUGE_PAGE_BYTES - 1) / SEAX_HUGE_PAGE_BYTES * SEAX_HUGE_PAGE_BYTES;
    uintptr_t end = (buffer + bytes) / SEAX_HUGE_PAGE_BYTES * SEAX_HUGE_PAGE_BYTES;
    if (start < end)
        madvise((void *)start, end - start, MADV_HUGEPAGE);
    return buffer;
}

SeaxWord seax_new_scanned_buffer(int64_t length, size_t element_bytes) {
    return (SeaxWord)seax_new_large_collected(bytes_for(length, element_bytes) / sizeof(SeaxWord));
}

void seax_repeat_first(SeaxWord buffer, int64_t length, size_t element_bytes) {
    char *bytes = (char *)buffer;
    size_t total = (size_t)length * element_bytes;
    size_t pattern = element_bytes;
    for (size_t done = pattern; done < total;) {
        size_t step = pattern < total - done ? pattern : total - done;
        memcpy(bytes + done, bytes, step);
        done += step;
        pattern = pattern < PATTERN_BYTES ? done : pattern;
    }
}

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
