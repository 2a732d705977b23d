// Allocation. Sizes are constants at every call, so each fast path folds to a few instructions.
#ifndef SEAX_HEAP_H
#define SEAX_HEAP_H

#include <seax/local.h>

SEAX_COLD SeaxWord *seax_refill_linear(SeaxPool pool, size_t size_class);
SEAX_COLD SeaxWord *seax_refill_collected(size_t word_pairs);
SeaxWord *seax_new_large_collected(size_t words);

SEAX_INLINE size_t seax_size_class(size_t words) {
    if (words <= SEAX_EXACT_WORDS)
        return words;
    return SEAX_EXACT_WORDS + (size_t)(64 - __builtin_clzll((words - 1) / SEAX_EXACT_WORDS));
}

SEAX_INLINE SeaxWord *seax_new_linear(SeaxPool pool, size_t words) {
    SeaxFreeList *list = &seax_local.linear[pool][seax_size_class(words)];
    SeaxWord *block = list->first;
    if (SEAX_UNLIKELY(!block))
        block = seax_refill_linear(pool, seax_size_class(words));
    list->first = (SeaxWord *)block[0];
    list->count--;
    return block;
}

// Any worker may free a block, whichever allocated it.
SEAX_INLINE void seax_free(SeaxPool pool, SeaxWord *block, size_t words) {
    SeaxFreeList *list = &seax_local.linear[pool][seax_size_class(words)];
    // The collector scans free blocks too, and must not find old pointers in them.
    for (size_t i = 1; pool == SEAX_SCANNED && i < words; i++)
        block[i] = 0;
    block[0] = (SeaxWord)list->first;
    list->first = block;
    list->count++;
}

// All words but the first are zero.
SEAX_INLINE SeaxWord *seax_new_collected(size_t words) {
    if (words > SEAX_EXACT_WORDS)
        return seax_new_large_collected(words);
    SeaxWord **list = &seax_local.collected[(words + 1) / 2];
    SeaxWord *block = *list;
    if (SEAX_UNLIKELY(!block))
        block = seax_refill_collected((words + 1) / 2);
    *list = (SeaxWord *)block[0];
    return block;
}

#endif
