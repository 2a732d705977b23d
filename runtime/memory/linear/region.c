#include "memory/linear/region.h"

#include <stdlib.h>

#include "memory/collected/collector.h"
#include "memory/collected/mapped.h"
#include "memory/system_pages.h"
#include "memory/upkeep.h"
#include "system/fatal.h"

// Regions grow with the heap, since the collector takes only so many roots. But only a whole region
// can be unmapped, so beyond the first size they grow by the second, smaller fraction.
enum { HEAP_SHARE = 5, LARGE_REGION_BYTES = 32 << 20, LARGE_HEAP_SHARE = 256 };

// An allocation cannot wait for a collection, so way is made for this many regions before they are
// needed.
enum { REGIONS_AHEAD = 2 };

static size_t next_size(const SeaxRegions *regions) {
    size_t most = LARGE_REGION_BYTES + regions->bytes / LARGE_HEAP_SHARE;
    size_t bytes = regions->bytes / HEAP_SHARE < most ? regions->bytes / HEAP_SHARE : most;
    return (bytes / SEAX_HUGE_PAGE_BYTES + 1) * SEAX_HUGE_PAGE_BYTES;
}

static SeaxRegion *map_region(SeaxRegions *regions, bool scanned) {
    size_t bytes = next_size(regions);
    seax_mappings_release_spares();
    // The first region has small pages, so that a small program starts quickly and stays small.
    char *start = seax_map_pages(bytes, regions->bytes > 0);
    SeaxRegion *region = malloc(sizeof *region);
    if (!start || !region)
        seax_heaps_full();
    if (scanned)
        seax_collector_add_roots(start, bytes);
    regions->bytes += bytes;
    seax_memory_make_way_for_pools(REGIONS_AHEAD * next_size(regions));
    *region = (SeaxRegion){.start = start, .pages = bytes / SEAX_PAGE_BYTES};
    return region;
}

SeaxPage *seax_regions_new_page(SeaxRegions *regions, bool scanned) {
    SeaxRegion **link = &regions->first;
    while (*link && (*link)->made == (*link)->pages)
        link = &(*link)->next;
    if (!*link)
        *link = map_region(regions, scanned);
    SeaxPage *page = seax_region_page(*link, (*link)->made++);
    *page = (SeaxPage){.region = *link};
    return page;
}

SeaxPage *seax_regions_find(const SeaxRegions *regions, uintptr_t address) {
    for (const SeaxRegion *region = regions->first; region; region = region->next) {
        size_t index = (address - (uintptr_t)region->start) / SEAX_PAGE_BYTES;
        if (index < region->made)
            return seax_region_page(region, index);
    }
    return NULL;
}

void seax_regions_unmap_unused(SeaxRegions *regions, bool scanned) {
    for (SeaxRegion **link = &regions->first, *region; (region = *link);) {
        if (region->unused < region->made) {
            link = &region->next;
            continue;
        }
        size_t bytes = region->pages * SEAX_PAGE_BYTES;
        if (scanned)
            seax_collector_remove_roots(region->start, bytes);
        seax_unmap_pages(region->start, bytes);
        regions->bytes -= bytes;
        *link = region->next;
        free(region);
    }
}
