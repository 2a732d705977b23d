// The mappings that linear pages are cut from.
#ifndef SEAX_RUNTIME_MEMORY_LINEAR_REGION_H
#define SEAX_RUNTIME_MEMORY_LINEAR_REGION_H

#include "memory/linear/page.h"

typedef struct SeaxRegion {
    struct SeaxRegion *next;
    char *start;
    size_t pages, made; // that it has room for, and that have been cut from it
    size_t unused;      // of those, as last counted
} SeaxRegion;

// A zeroed one is empty.
typedef struct {
    SeaxRegion *first;
    size_t bytes;
} SeaxRegions;

static inline SeaxPage *seax_region_page(const SeaxRegion *region, size_t index) {
    return (SeaxPage *)(region->start + index * SEAX_PAGE_BYTES);
}

// An unused page that has never been cut before. `scanned` regions are roots of the collector.
SeaxPage *seax_regions_new_page(SeaxRegions *regions, bool scanned);

// The page that has been cut at that address, or NULL.
SeaxPage *seax_regions_find(const SeaxRegions *regions, uintptr_t address);

// Unmaps each region whose pages are all `unused`.
void seax_regions_unmap_unused(SeaxRegions *regions, bool scanned);

#endif
