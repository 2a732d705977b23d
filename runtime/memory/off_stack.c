// Copying blocks off the C stack as it unwinds. Their functions have not yet returned, so they are
// whole.
#include <seax/cell.h>
#include <string.h>

#include "memory/collected/collector.h"

// A constant has no sole bit, and anything else that has one is in the collector's heap.
static bool is_on_stack(SeaxWord word) {
    return !seax_is_future(word) && seax_is_sole(word) && !seax_collector_has(word);
}

// Only a field of the block's own family can lead to more of them.
SeaxWord seax_off_stack(SeaxWord word, const SeaxFamily *family) {
    if (!is_on_stack(word))
        return word;
    SeaxWord *block = seax_aligned_block(word);
    const SeaxLayout *layout = seax_layout_of(word, block, family);
    SeaxWord *copied = &block[layout->words];
    if (*copied)
        return *copied;
    SeaxWord *copy =
        memcpy(seax_new_collected(layout->words), block, layout->words * sizeof *block);
    for (size_t i = 0; i < layout->pointer_count; i++) {
        SeaxPointer pointer = layout->pointers[i];
        if (pointer.family == family)
            copy[pointer.word] = seax_off_stack(block[pointer.word], family);
    }
    return *copied = (SeaxWord)copy + (word & SEAX_TAG_MASK);
}
