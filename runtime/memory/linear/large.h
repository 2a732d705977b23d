// Linear blocks that are too large for a page. seax/heap.h declares their allocation.
#ifndef SEAX_RUNTIME_MEMORY_LINEAR_LARGE_H
#define SEAX_RUNTIME_MEMORY_LINEAR_LARGE_H

#include <seax/heap.h>

// How many are live in the linear pools.
size_t seax_large_blocks(void);

// These two only while no worker runs.
void seax_large_each(void (*visit)(const void *block, size_t bytes));
void seax_large_free_all(void);

#endif
