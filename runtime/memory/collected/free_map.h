// The map of the collector's blocks that have been freed by hand; <seax/collected.h> shows how a
// byte of it is set. It is read a page of the heap at a time. The collector keeps blocks of one
// class in a page, but nothing here relies on that, since each byte names its class.
#ifndef SEAX_RUNTIME_MEMORY_COLLECTED_FREE_MAP_H
#define SEAX_RUNTIME_MEMORY_COLLECTED_FREE_MAP_H

#include <seax/collected.h>

enum { SEAX_HEAP_PAGE_BYTES = 4096 };

static inline uintptr_t seax_heap_page_of(const void *block) {
    return (uintptr_t)block / SEAX_HEAP_PAGE_BYTES * SEAX_HEAP_PAGE_BYTES;
}

// Extends the map to a page that the collector has given blocks from. Only blocks in such a page
// may be freed by hand.
void seax_free_map_cover(uintptr_t page);

// Takes the free blocks of that class off the map, and returns them as a list in the order of their
// addresses. Returns NULL if they are too few to be worth it, or another worker is at the page.
SeaxWord *seax_free_map_harvest(uintptr_t page, size_t size_class);

// Finds up to `most` pages that seem worth harvesting, and returns how many. If there are none, the
// caller may take that many pages from the collector before it asks again.
size_t seax_free_map_search(size_t size_class, uintptr_t *pages, size_t most);

// Stands still while every worker makes do with its own few pages.
size_t seax_free_map_pages_reused(void);

// This reads the whole map.
size_t seax_free_map_free_bytes(void);

// The same, if the workers have made little use of them since the last call; else 0.
size_t seax_free_map_idle_bytes(void);

// Before a collection, which will find the same blocks again. Only while no worker runs.
void seax_free_map_clear(void);

#endif
