// Linear blocks that are too large for a page. seax/heap.h declares their allocation.
#ifndef SEAX_RUNTIME_MEMORY_LARGE_H
#define SEAX_RUNTIME_MEMORY_LARGE_H

#include <seax/heap.h>

// How many are live, frames apart.
size_t seax_large_blocks(void);

// Lists every block, at the cost of a lock, so that all can be freed at once. Only while there are
// none, and no worker runs.
void seax_large_keep_track(void);

// Only while no worker runs.
void seax_large_free_all(void);

#endif
