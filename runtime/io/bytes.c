#include "io/bytes.h"

#include <stdlib.h>
#include <string.h>

#include "system/fatal.h"

enum { LEAST_CAPACITY = 64 };

char *seax_bytes_reserve(SeaxBytes *bytes, size_t count) {
    if (!bytes->items || bytes->capacity - bytes->length < count) {
        bytes->capacity = 2 * bytes->length + count + LEAST_CAPACITY;
        char *larger = realloc(bytes->items, bytes->capacity);
        if (!larger)
            seax_out_of_memory();
        bytes->items = larger;
    }
    return bytes->items + bytes->length;
}

void seax_bytes_add(SeaxBytes *bytes, const char *items, size_t count) {
    memcpy(seax_bytes_reserve(bytes, count), items, count);
    bytes->length += count;
}

void seax_bytes_drop_front(SeaxBytes *bytes, size_t count) {
    if (!count)
        return;
    bytes->length -= count;
    memmove(bytes->items, bytes->items + count, bytes->length);
}
