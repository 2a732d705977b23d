// The pages that no worker is allocating from, and the memory that new ones come out of.
#ifndef SEAX_RUNTIME_MEMORY_LINEAR_DEPOT_H
#define SEAX_RUNTIME_MEMORY_LINEAR_DEPOT_H

#include "memory/linear/page.h"

// Returns a page with free blocks of that size, and takes `spent`, which may be NULL, in exchange.
SeaxPage *seax_depot_exchange(SeaxPool pool, size_t words, SeaxPage *spent);

// Tells the budget what is in use now, not at the last time that pages ran out.
void seax_depot_recount(void);

// Gives the system the pages that are wholly free. Unless `even_if_busy`, it does so only if the
// workers have used few pages since the last call, and so are not about to need these again.
void seax_depot_trim(bool even_if_busy);

// These two are about the pages that are in use, and only for while no worker runs.
void seax_depot_each_page(void (*visit)(SeaxPage *page, void *context), void *context);
SeaxPage *seax_depot_page_at(uintptr_t address); // or NULL

// Takes back every page, with the blocks that are live in it. Only while no worker runs, and each
// must then forget its pages.
void seax_depot_free_all(void);

// Gives the memory back to the system. Only while no page is in use.
void seax_depot_unmap(void);

// Stands still while every worker makes do with its own few pages.
size_t seax_depot_exchanges(void);

size_t seax_depot_bytes(void);
size_t seax_depot_peak_bytes(void);

// The linear blocks that no map shows as free. Only while no worker runs.
size_t seax_depot_blocks_taken(void);

#endif
