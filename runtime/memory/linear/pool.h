// The slow paths of linear allocation, which are declared in seax/heap.h, and its statistics.
#ifndef SEAX_RUNTIME_MEMORY_LINEAR_POOL_H
#define SEAX_RUNTIME_MEMORY_LINEAR_POOL_H

#include <seax/heap.h>

// Makes the calling worker let go of its pages, after the depot has taken them all back.
void seax_pool_forget(void);

// The linear blocks that have been handed to workers and not freed, and how many of those a worker
// has yet to allocate. Only while no worker runs.
size_t seax_pool_blocks_taken(void);
size_t seax_pool_blocks_spare(const SeaxLocal *local);

#endif
