// Memory straight from the system, counted against the limit on the heaps.
#ifndef SEAX_RUNTIME_MEMORY_SYSTEM_PAGES_H
#define SEAX_RUNTIME_MEMORY_SYSTEM_PAGES_H

#include <stdbool.h>
#include <stddef.h>

enum { SEAX_HUGE_PAGE_BYTES = 2 << 20 };

// Returns zeroed memory at a multiple of SEAX_HUGE_PAGE_BYTES, as `bytes` must be; or NULL if the
// system or the limit refuses. With huge pages, the first pass over it takes far fewer faults.
char *seax_map_pages(size_t bytes, bool huge_pages);
void seax_unmap_pages(char *start, size_t bytes);

// Asks for huge pages in memory that was mapped by others.
void seax_prefer_huge_pages(void *start, size_t bytes);

// Lets the system have the pages that lie wholly in this range. They read as zeros afterwards.
void seax_discard_pages(void *start, size_t bytes);

#endif
