// Each worker's supply of the collector's blocks: the slow path of <seax/collected.h>, and blocks
// whose size is known only at run time.
#ifndef SEAX_RUNTIME_MEMORY_COLLECTED_SUPPLY_H
#define SEAX_RUNTIME_MEMORY_COLLECTED_SUPPLY_H

#include <seax/collected.h>

// A block of at least that size. One that is scanned is all zeros. Only a worker may ask.
void *seax_new_sized(size_t bytes, bool scanned);

// With the arguments that it was made with.
void seax_free_sized(void *block, size_t bytes, bool scanned);

// Rounds up by at most a quarter, to one of four sizes between each power of two and the next.
static inline size_t seax_rounded_size(size_t bytes) {
    size_t step =
        bytes <= 8 * SEAX_GRANULE ? SEAX_GRANULE : (size_t)1 << (61 - __builtin_clzll(bytes - 1));
    return (bytes + step - 1) & -step;
}

// Before a collection, which will find those blocks again. Only while the worker does not run.
void seax_supply_take_back(SeaxLocal *local);

// Before the calling worker's thread ends.
void seax_supply_leave(void);

#endif
