#include "text/string_memory.h"

#include <gc/gc.h>

#include "memory/collector.h"

// Unscanned memory is had only under the collector's lock. For a short string it is cheaper to take
// a block from the worker's own list, and have its text scanned in vain.
enum { SHORT_BYTES = 128 };

// The collector ignores a pointer into the middle of a block, so a slice also holds the start.
typedef struct {
    SeaxString string;
    const void *block; // null if the bytes are not the collector's
} Slice;

void *seax_string_memory(size_t bytes) {
    if (bytes > SHORT_BYTES)
        return seax_collector_new_bytes(bytes);
    return seax_new_collected((bytes + sizeof(SeaxWord) - 1) / sizeof(SeaxWord));
}

SeaxWord seax_string_within(SeaxWord whole, SeaxString part) {
    const SeaxString *parent = seax_string_of(whole);
    bool holds_its_bytes = parent->bytes == (const char *)(parent + 1);
    Slice *slice = (Slice *)seax_new_collected(sizeof *slice / sizeof(SeaxWord));
    *slice = (Slice){part, holds_its_bytes ? parent : GC_base((void *)part.bytes)};
    return (SeaxWord)slice;
}
