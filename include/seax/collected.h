// Allocation in the collector's heap, and giving a block back without waiting for a collection.
//
// A worker takes blocks from a list of its own for each class. To free one is to set a byte in the
// free map, which has a byte for every 16 of the heap; any worker may do that. When a list runs out
// it is rebuilt from the map, a page at a time and in the order of the addresses. So, as with
// linear blocks, new data lies in the order of its making, whatever the order of freeing was.
//
// Freeing is never needed, only quicker: a block that nobody frees is found by the collector. The
// order of memory accesses is that of <seax/heap.h>.
#ifndef SEAX_COLLECTED_H
#define SEAX_COLLECTED_H

#include <seax/heap.h>

// The map is in parts, one for each stretch of 2^28 addresses that the heap has reached. The byte
// for address `a` is at seax_free_maps[a >> 28] + a / 16. A stretch without a part has a zero here.
enum { SEAX_STRETCH_BITS = 28 };
extern _Atomic uintptr_t seax_free_maps[1 << (SEAX_ADDRESS_BITS - SEAX_STRETCH_BITS)];

// Returns a new list.
SEAX_COLD SeaxWord *seax_refill_collected(size_t size_class);

// Any thread may call this. The block is all zeros.
SeaxWord *seax_new_large_collected(size_t words);

#define seax_class_of(words) (((words) + 1) / 2)

static inline SeaxWord *seax_new_in_class(size_t size_class) {
    SeaxWord **list = &seax_local.collected[size_class];
    SeaxWord *block = *list;
    if (SEAX_UNLIKELY(!block))
        block = seax_refill_collected(size_class);
    *list = (SeaxWord *)block[0];
    return block;
}

// The caller must set every word, or an old pointer there would keep garbage alive. That is also
// why the word that fills the last granule is cleared.
static inline SeaxWord *seax_new_collected(size_t words) {
    if (words > SEAX_SMALL_WORDS)
        return seax_new_large_collected(words);
    SeaxWord *block = seax_new_in_class(seax_class_of(words));
    if (words % 2)
        block[words] = 0;
    return block;
}

// `address` may have any tag. The byte that is set holds the class.
static inline void seax_free_in_class(SeaxWord address, size_t size_class, bool scrubs) {
    uintptr_t map =
        atomic_load_explicit(&seax_free_maps[address >> SEAX_STRETCH_BITS], memory_order_relaxed);
    if (SEAX_UNLIKELY(!map))
        return;
    size_t bytes = size_class % SEAX_UNSCANNED * SEAX_GRANULE;
    for (size_t i = 0; scrubs && i < bytes / sizeof(SeaxWord); i++)
        seax_aligned_block(address)[i] = SEAX_STRESS_SCRUBBED;
    if (SEAX_POISONS)
        __asan_poison_memory_region(seax_aligned_block(address), bytes);
    atomic_store_explicit((_Atomic uint8_t *)(map + address / SEAX_GRANULE), (uint8_t)size_class,
                          memory_order_release);
}

// Whether freed blocks are overwritten, so that a later use shows. The runtime is built only once,
// so it has to ask.
extern bool seax_stressed;
#if defined(SEAX_RUNTIME)
#define SEAX_SCRUBS_COLLECTED SEAX_UNLIKELY(seax_stressed)
#elif defined(SEAX_STRESS)
#define SEAX_SCRUBS_COLLECTED true
#else
#define SEAX_SCRUBS_COLLECTED false
#endif

static inline void seax_free_collected(SeaxWord address, size_t words) {
    if (words <= SEAX_SMALL_WORDS)
        seax_free_in_class(address, seax_class_of(words), SEAX_SCRUBS_COLLECTED);
}

#endif
