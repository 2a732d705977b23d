#include "text/string_memory.h"

#include <string.h>

#include "memory/collected/collector.h"
#include "memory/collected/supply.h"

// The collector ignores a pointer into the middle of a block, so a slice also holds the start.
typedef struct {
    SeaxString string;
    const SeaxString *whole;
} Slice;

enum { SLICE_WORDS = sizeof(Slice) / sizeof(SeaxWord) };

static bool holds_its_bytes(const SeaxString *string) {
    return string->bytes == (const char *)(string + 1);
}

// The size of a string's block follows from its length, so it need not be stored. As sizes rise by
// a fraction each time, appending takes constant time on average.
static size_t block_bytes(size_t length) {
    return seax_rounded_size(sizeof(SeaxString) + length);
}

SeaxWord seax_string_memory(size_t length) {
    return (SeaxWord)seax_new_sized(block_bytes(length), false) + SEAX_SOLE;
}

bool seax_string_has_room(SeaxWord string, size_t length) {
    const SeaxString *text = seax_string_of(string);
    return holds_its_bytes(text) && sizeof *text + length <= block_bytes(text->length);
}

void seax_free_string(SeaxWord string) {
    const SeaxString *text = seax_string_of(string);
    if (holds_its_bytes(text))
        seax_free_sized(seax_aligned_block(string), block_bytes(text->length), false);
    else
        seax_free_collected(string, SLICE_WORDS);
}

SeaxWord seax_string_within(SeaxWord whole, SeaxString part) {
    const SeaxString *parent = seax_string_of(whole);
    bool is_slice = !holds_its_bytes(parent) && seax_collector_has(whole);
    Slice *slice = (Slice *)seax_new_collected(SLICE_WORDS);
    memset(slice, 0, sizeof *slice);
    slice->string = part;
    slice->whole = is_slice ? ((const Slice *)parent)->whole : parent;
    return (SeaxWord)slice + SEAX_SOLE;
}
