#include "text/string_memory.h"

#include <string.h>

#include "memory/collected/collector.h"
#include "memory/collected/supply.h"
#include "text/construct.h"

// The collector ignores a pointer into the middle of a block, so a slice also holds the start.
typedef struct {
    SeaxString string;
    const SeaxString *whole;
} Slice;

enum {
    SLICE_WORDS = sizeof(Slice) / sizeof(SeaxWord),

    // The owner of a sole string frees it, and knows nothing of its slices. So the parts of a
    // string up to this length are copies. A longer one is pinned instead: the last byte of its
    // block then says to leave it to the collector.
    LONGEST_UNPINNED = 112,
};

static bool holds_its_bytes(const SeaxString *string) {
    return string->bytes == (const char *)(string + 1);
}

// The size of a string's block follows from its length, so it need not be stored. As sizes rise by
// a fraction each time, appending takes constant time on average.
static size_t block_bytes(size_t length) {
    return seax_rounded_size(sizeof(SeaxString) + length + (length > LONGEST_UNPINNED));
}

// Several borrowers may set it at once. The owner reads it only when they are done.
static _Atomic bool *pin_of(const SeaxString *string, size_t length) {
    return (_Atomic bool *)((char *)string + block_bytes(length) - 1);
}

SeaxWord seax_string_memory(size_t length) {
    SeaxString *string = seax_new_sized(block_bytes(length), false);
    if (length > LONGEST_UNPINNED)
        atomic_init(pin_of(string, length), false);
    return (SeaxWord)string + SEAX_SOLE;
}

bool seax_string_has_room(SeaxWord string, size_t length) {
    const SeaxString *text = seax_string_of(string);
    return holds_its_bytes(text) && block_bytes(length) == block_bytes(text->length);
}

void seax_free_string(SeaxWord string) {
    const SeaxString *text = seax_string_of(string);
    if (!holds_its_bytes(text))
        seax_free_collected(string, SLICE_WORDS);
    else if (text->length <= LONGEST_UNPINNED || !*pin_of(text, text->length))
        seax_free_sized(seax_aligned_block(string), block_bytes(text->length), false);
}

SeaxWord seax_string_within(SeaxWord whole, SeaxString part) {
    const SeaxString *parent = seax_string_of(whole);
    if (whole & SEAX_SOLE && holds_its_bytes(parent)) {
        if (parent->length <= LONGEST_UNPINNED)
            return seax_string_new(part.bytes, part.length);
        atomic_store_explicit(pin_of(parent, parent->length), true, memory_order_relaxed);
    }
    bool is_slice = !holds_its_bytes(parent) && seax_collector_has(whole);
    Slice *slice = (Slice *)seax_new_collected(SLICE_WORDS);
    memset(slice, 0, sizeof *slice);
    slice->string = part;
    slice->whole = is_slice ? ((const Slice *)parent)->whole : parent;
    return (SeaxWord)slice + SEAX_SOLE;
}
