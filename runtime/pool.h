// The pools of linear blocks: a free list for each worker and size, and shelves that they share.
#ifndef SEAX_RUNTIME_POOL_H
#define SEAX_RUNTIME_POOL_H

#include <seax/heap.h>

// Tells the budget what the calling worker has freed. If `share`, also shelves its long free lists,
// since a pipeline frees on another worker than it allocates on.
void seax_pool_settle(bool share);

// Bytes that the pools have taken from the system, not counting the collector's heap.
size_t seax_pool_bytes(void);

// How many linear blocks exist and are not on a shelf, and how many a stopped worker has free.
long long seax_pool_blocks_handed_out(void);
long long seax_pool_blocks_free(const SeaxLocal *local);

#endif
