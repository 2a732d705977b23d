// The pages that no worker is allocating from, and the memory that new ones come out of.
#ifndef SEAX_RUNTIME_MEMORY_DEPOT_H
#define SEAX_RUNTIME_MEMORY_DEPOT_H

#include "memory/page.h"

enum { SEAX_HUGE_PAGE_BYTES = 2 << 20 };

// Returns a page with free blocks of that size, and takes `spent`, which may be NULL, in exchange.
SeaxPage *seax_depot_exchange(SeaxPool pool, size_t words, SeaxPage *spent);

// Tells the budget what is in use now, not at the last time that pages ran out.
void seax_depot_recount(void);

// Takes back every page, with the blocks that are live in it. Only while no worker runs, and each
// must then forget its pages.
void seax_depot_free_all(void);

// Gives the memory back to the system. Only while no page is in use.
void seax_depot_unmap(void);

// Stands still while every worker makes do with its own few pages.
size_t seax_depot_exchanges(void);

size_t seax_depot_bytes(void);

// The linear blocks that no map shows as free. Only while no worker runs.
size_t seax_depot_blocks_taken(void);

#endif
