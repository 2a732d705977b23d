// Allocation of linear blocks, and of others that are never shared. Sizes are constants at every
// call, so each fast path folds to a few instructions.
//
// Linear blocks lie in aligned pages, each of one size, that start with a map of one byte a block.
// To free a block is to set its byte, which any worker may do; to allocate is to step through a run
// of blocks whose bytes were found set. New data is therefore laid out in the order of its making,
// whatever the order of freeing was. With free lists, that order decays until every block is a
// cache miss.
//
// The byte is stored with release order, after the block's last use, and the page's owner acquires
// it before handing the block out again. The owner clears the byte with a plain store: the next
// worker to set it must first be given the block, through a cell or the scheduler's lock, which
// orders the two. A page changes owner only under the depot's lock.
#ifndef SEAX_HEAP_H
#define SEAX_HEAP_H

#include <seax/local.h>

enum { SEAX_PAGE_BYTES = 1 << 16, SEAX_MAP_OFFSET = 64 };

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
// too, and must not find old pointers in them. One to a cell that leads to no more of its heap is
// harmless.
#define SEAX_STRESS_SCRUBBED 0x0000dead0000deadU
#ifdef SEAX_STRESS
#define SEAX_SCRUBS(pool) true
#define SEAX_SCRUBBED SEAX_STRESS_SCRUBBED
#else
#define SEAX_SCRUBS(pool) ((pool) == SEAX_SCANNED || (pool) == SEAX_SOLE_SCANNED)
#define SEAX_SCRUBBED 0
#endif

#define seax_pool_is_linear(pool) ((pool) == SEAX_PLAIN || (pool) == SEAX_SCANNED)
#define seax_pool_is_scanned(pool)                                                                 \
    ((pool) == SEAX_SCANNED || (pool) == SEAX_SOLE_SCANNED || (pool) == SEAX_SOLE_FUTURES)

// Returns the first block of a new run.
SEAX_COLD SeaxWord *seax_refill_linear(SeaxPool pool, size_t words);

SeaxWord *seax_new_large_linear(SeaxPool pool, size_t words);
void seax_free_large(SeaxPool pool, SeaxWord *block);

static inline SeaxWord *seax_new_linear(SeaxPool pool, size_t words) {
    if (words > SEAX_SMALL_WORDS)
        return seax_new_large_linear(pool, words);
    SeaxRun *run = &seax_local.linear[pool][words];
    SeaxWord *block = run->next;
    if (SEAX_UNLIKELY(block == run->end))
        block = seax_refill_linear(pool, words);
    run->next = block + words;
    if (SEAX_POISONS)
        __asan_unpoison_memory_region(block, words * sizeof *block);
    return block;
}

static inline void seax_free(SeaxPool pool, SeaxWord *block, size_t words) {
    if (words > SEAX_SMALL_WORDS) {
        seax_free_large(pool, block);
        return;
    }
    if (!words)
        __builtin_unreachable();
    for (size_t i = 0; SEAX_SCRUBS(pool) && i < words; i++)
        block[i] = SEAX_SCRUBBED;
    if (SEAX_POISONS)
        __asan_poison_memory_region(block, words * sizeof *block);
    uintptr_t offset = (uintptr_t)block % SEAX_PAGE_BYTES;
    uintptr_t bytes = words * sizeof *block;
    // The offset is a multiple of the size, so a short reciprocal divides it exactly.
    uintptr_t index = offset * ((SEAX_PAGE_BYTES + bytes - 1) / bytes) / SEAX_PAGE_BYTES;
    _Atomic bool *map = (_Atomic bool *)((uintptr_t)block - offset + SEAX_MAP_OFFSET);
    atomic_store_explicit(&map[index], true, memory_order_release);
}

#endif
