// Freeing a value that is not needed, as far as it has no other owner.
#include <seax/cell.h>
#include <stdlib.h>
#include <string.h>

#include "memory/collected/buffer.h"
#include "memory/linear/salvage.h"
#include "system/fatal.h"
#include "text/string_memory.h"

// The parts that are yet to be dropped wait on a stack. The first field is taken first, so most
// lists need little of it, and a tree as much as it is deep. Past this size it moves to the C heap.
enum { FIRST_CAPACITY = 128 };

const SeaxFamily seax_strings = {.kind = SEAX_STRINGS}, seax_buffers = {.kind = SEAX_BUFFERS};

typedef struct {
    SeaxWord word;
    const SeaxFamily *family;
} Part;

typedef struct {
    Part *items;
    size_t count, capacity;
} Parts;

SEAX_COLD static Parts enlarged(Parts parts) {
    Part *items = malloc(2 * parts.capacity * sizeof *items);
    if (!items)
        seax_heaps_full();
    memcpy(items, parts.items, parts.count * sizeof *items);
    if (parts.capacity > FIRST_CAPACITY)
        free(parts.items);
    return (Parts){items, parts.count, 2 * parts.capacity};
}

static bool is_ours(SeaxWord word, const SeaxFamily *family) {
    return family->is_pooled ? word >= SEAX_IMMEDIATE_LIMIT : seax_is_sole(word) != 0;
}

static void free_block(SeaxWord *block, const SeaxLayout *layout) {
    if (layout->pool == SEAX_COLLECTED) {
        seax_free_collected((SeaxWord)block, layout->words);
        return;
    }
    for (size_t i = 0; SEAX_SCRUBS_COLLECTED && i < layout->words; i++)
        block[i] = SEAX_STRESS_SCRUBBED;
    seax_free(layout->pool, block, layout->words);
}

static inline void push_if_ours(Parts *waiting, SeaxWord word, const SeaxFamily *family) {
    if (!is_ours(word, family))
        return;
    if (SEAX_UNLIKELY(waiting->count == waiting->capacity))
        *waiting = enlarged(*waiting);
    waiting->items[waiting->count++] = (Part){word, family};
}

static void drop_block(Parts *waiting, Part part) {
    SeaxWord *block = (SeaxWord *)(part.word & -(SeaxWord)(part.family->is_pooled ? sizeof(SeaxWord)
                                                                                  : SEAX_GRANULE));
    const SeaxLayout *layout = seax_layout_of(part.word, block, part.family);
    for (size_t i = layout->pointer_count; i--;)
        push_if_ours(waiting, block[layout->pointers[i].word], layout->pointers[i].family);
    free_block(block, layout);
}

// A cell is left to the collector, and so is all that its writer has yet to put in it.
void seax_drop_sole(SeaxWord word, const SeaxFamily *family) {
    Part first[FIRST_CAPACITY];
    Parts waiting = {first, 0, FIRST_CAPACITY};
    for (Part part = {word, family};; part = waiting.items[--waiting.count]) {
        if (seax_must_wait(part.word))
            seax_salvage_note_loss();
        else if (seax_is_future(part.word))
            push_if_ours(&waiting, seax_read(part.word, SEAX_SHARED), part.family);
        else if (part.family->kind == SEAX_STRINGS)
            seax_free_string(part.word);
        else if (part.family->kind == SEAX_BUFFERS)
            seax_free_buffer(part.word);
        else
            drop_block(&waiting, part);
        if (!waiting.count)
            break;
    }
    if (waiting.items != first)
        free(waiting.items);
}
