// Allocation. Sizes are constants at every call, so each fast path folds to a few instructions.
#ifndef SEAX_HEAP_H
#define SEAX_HEAP_H

#include <seax/local.h>

// Under AddressSanitizer a free block is poisoned. The symbols are weak because the runtime must
// follow suit when only the generated code is instrumented.
// NOLINTBEGIN(bugprone-reserved-identifier)
void __asan_poison_memory_region(const volatile void *start, size_t bytes) __attribute__((weak));
void __asan_unpoison_memory_region(const volatile void *start, size_t bytes) __attribute__((weak));
// NOLINTEND(bugprone-reserved-identifier)

#if defined(__SANITIZE_ADDRESS__) || defined(SEAX_RUNTIME)
#define SEAX_POISONS (__asan_poison_memory_region != NULL)
#elif defined(__has_feature)
#define SEAX_POISONS __has_feature(address_sanitizer)
#else
#define SEAX_POISONS 0
#endif

// What the words of a free block are overwritten with, if they are. The collector scans free blocks
// too, and must not find old pointers in them.
#ifdef SEAX_STRESS
#define SEAX_SCRUBS(pool) true
#define SEAX_SCRUBBED 0x0000dead0000deadU
#else
#define SEAX_SCRUBS(pool) ((pool) == SEAX_SCANNED)
#define SEAX_SCRUBBED 0
#endif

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
    if (SEAX_POISONS)
        __asan_unpoison_memory_region(block, words * sizeof *block);
    list->first = (SeaxWord *)block[0];
    list->count--;
    return block;
}

// Any worker may free a block, whichever allocated it.
SEAX_INLINE void seax_free(SeaxPool pool, SeaxWord *block, size_t words) {
    SeaxFreeList *list = &seax_local.linear[pool][seax_size_class(words)];
    for (size_t i = 1; SEAX_SCRUBS(pool) && i < words; i++)
        block[i] = SEAX_SCRUBBED;
    block[0] = (SeaxWord)list->first;
    list->first = block;
    list->count++;
    if (SEAX_POISONS)
        __asan_poison_memory_region(block, words * sizeof *block);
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
