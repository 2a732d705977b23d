// Strings as runs of bytes.
#include <seax/services.h>
#include <string.h>

#include "system/fatal.h"
#include "text/construct.h"
#include "text/format.h"
#include "text/string_memory.h"

// A slice points into its string, and so keeps all of that alive. A part this short is copied
// instead, which takes no more memory than the slice would.
enum { MOST_COPIED_BYTES = 16 };

static size_t clamped(int64_t number, size_t least, size_t most) {
    if (number < (int64_t)least)
        return least;
    return (size_t)number > most ? most : (size_t)number;
}

SeaxWord seax_string_slice(SeaxWord string, int64_t from, int64_t to) {
    const SeaxString *text = seax_string_of(string);
    size_t start = clamped(from, 0, text->length);
    SeaxString part = {clamped(to, start, text->length) - start, text->bytes + start};
    if (part.length == text->length && !(string & SEAX_SOLE))
        return string;
    if (part.length <= MOST_COPIED_BYTES)
        return seax_string_new(part.bytes, part.length);
    return seax_string_within(string, part);
}

SeaxWord seax_slice_copy(SeaxWord whole, int64_t from, int64_t to) {
    SeaxString part = seax_part_of(whole, from, to);
    return seax_string_new(part.bytes, part.length);
}

static void put_four_bytes(char *bytes, uint64_t word) {
    uint32_t low_half = (uint32_t)word;
    memcpy(bytes, &low_half, sizeof low_half);
}

// Undoes seax_short_run. The piece that has lost a byte goes first, and the others then mend it.
SeaxWord seax_slice_unpack(int64_t from, int64_t to) {
    SeaxShortRun run = {(uint64_t)to, (uint64_t)from << 8};
    size_t length = ((uint64_t)from >> 56) % SEAX_SHORT_BYTES, step = length < 8 ? 0 : 4;
    char *bytes;
    SeaxWord string = seax_string_blank(length, &bytes);
    if (length >= 4) {
        put_four_bytes(bytes + length - 4 - step, run.second);
        put_four_bytes(bytes + length - 4, run.second >> 32);
        put_four_bytes(bytes, run.first);
        put_four_bytes(bytes + step, run.first >> 32);
    } else if (length) {
        bytes[0] = (char)run.first;
        bytes[length / 2] = (char)(run.first >> 8);
        bytes[length - 1] = (char)(run.first >> 16);
    }
    return string;
}

int64_t seax_slice_find(SeaxWord whole, int64_t from, int64_t to, SeaxWord part) {
    SeaxString text = seax_part_of(whole, from, to);
    const SeaxString *sought = seax_string_of(part);
    const char *found = sought->length == 1
                            ? memchr(text.bytes, *sought->bytes, text.length)
                            : memmem(text.bytes, text.length, sought->bytes, sought->length);
    return found ? found - seax_string_of(whole)->bytes : -1;
}

int64_t seax_string_find(SeaxWord string, SeaxWord part, int64_t from) {
    int64_t length = seax_string_length(string);
    return from > length ? -1 : seax_slice_find(string, from < 0 ? 0 : from, length, part);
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
