// One page of linear blocks, and its map of the free ones. Only the page's owner calls these, while
// any worker may be setting bytes of the map.
#ifndef SEAX_RUNTIME_MEMORY_LINEAR_PAGE_H
#define SEAX_RUNTIME_MEMORY_LINEAR_PAGE_H

#include <seax/heap.h>

typedef struct SeaxPage {
    struct SeaxPage *next;     // in the list that it is on
    struct SeaxRegion *region; // that it lies in
    bool discarded;            // it is unused, and the system has most of it
    SeaxPool pool;
    uint32_t words;      // of a block; zero while the page is unused
    uint32_t first, end; // the indices of its blocks; those below `first` would overlap the map
    uint32_t runs;       // taken since the cursor was last at the start
    uint32_t cursor;     // where the search for a run goes on
} SeaxPage;

_Static_assert(sizeof(SeaxPage) <= SEAX_MAP_OFFSET, "a page's map follows its header");

// Makes an unused page all free blocks of that size.
void seax_page_format(SeaxPage *page, SeaxPool pool, size_t words);

void seax_page_rewind(SeaxPage *page);

// Takes the next run of free blocks off the map; an empty one at the end of the page.
SeaxRun seax_page_take_run(SeaxPage *page);

size_t seax_page_free_blocks(const SeaxPage *page);

// When it was last allocated from.
bool seax_page_had_short_runs(const SeaxPage *page);

// A guess, from a few bytes of the map and the length of its last runs, that it is mostly long
// runs.
bool seax_page_seems_free(const SeaxPage *page);

#endif
