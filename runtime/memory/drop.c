// Freeing a value that is not needed, as far as it has no other owner.
#include <seax/cell.h>

#include "memory/collected/buffer.h"
#include "memory/linear/salvage.h"
#include "text/string_memory.h"

// The parts that are yet to be dropped wait on a stack. The first field is taken first, so a list
// needs little of it and a tree as much as it is deep. What does not fit is reclaimed as garbage.
enum { MOST_WAITING = 4096 };

const SeaxFamily seax_strings = {.kind = SEAX_STRINGS}, seax_buffers = {.kind = SEAX_BUFFERS};

typedef struct {
    SeaxWord word;
    const SeaxFamily *family;
} Part;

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

// Returns the new end of the stack.
static Part *drop_block(Part part, Part *top, const Part *limit) {
    SeaxWord *block = (SeaxWord *)(part.word & -(SeaxWord)(part.family->is_pooled ? sizeof(SeaxWord)
                                                                                  : SEAX_GRANULE));
    const SeaxLayout *layout = seax_layout_of(part.word, block, part.family);
    for (size_t i = layout->pointer_count; i--;) {
        const SeaxPointer *pointer = &layout->pointers[i];
        if (!is_ours(block[pointer->word], pointer->family))
            continue;
        if (top < limit)
            *top++ = (Part){block[pointer->word], pointer->family};
        else
            seax_salvage_note_loss();
    }
    free_block(block, layout);
    return top;
}

// The future has just been taken off the stack, or is the first, so there is room.
static Part *push_value_of(Part future, Part *top) {
    SeaxWord value = seax_read(future.word, SEAX_SHARED);
    if (is_ours(value, future.family))
        *top++ = (Part){value, future.family};
    return top;
}

// A cell is left to the collector, and so is all that its writer has yet to put in it.
void seax_drop_sole(SeaxWord word, const SeaxFamily *family) {
    Part waiting[MOST_WAITING];
    Part *top = waiting;
    for (Part part = {word, family};; part = *--top) {
        if (seax_must_wait(part.word))
            seax_salvage_note_loss();
        else if (seax_is_future(part.word))
            top = push_value_of(part, top);
        else if (part.family->kind == SEAX_STRINGS)
            seax_free_string(part.word);
        else if (part.family->kind == SEAX_BUFFERS)
            seax_free_buffer(part.word);
        else
            top = drop_block(part, top, waiting + MOST_WAITING);
        if (top == waiting)
            return;
    }
}
