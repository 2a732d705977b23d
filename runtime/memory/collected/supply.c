#include "memory/collected/supply.h"

#include <stdlib.h>
#include <string.h>

#include "memory/collected/collector.h"
#include "memory/collected/free_map.h"
#include "memory/collected/rows.h"
#include "schedule/budget.h"
#include "system/fatal.h"

enum {
    // Most blocks die young, so a worker looks first at the last pages that it has used, which are
    // still in its cache.
    RECENT_PAGES = 64,

    // Pages and lists are fetched this many at a time, so that their locks are seldom taken.
    BATCH = 4,

    // The largest rounded size that has a class.
    LARGEST_CLASS_BYTES = 1792,

    // A worker keeps this many of the larger blocks that it has freed, if they are not huge.
    SPARE_BLOCKS = 8,
    LARGEST_SPARE_BYTES = 1 << 20,
};

// For one class.
typedef struct {
    uintptr_t recent[RECENT_PAGES]; // a ring, from the oldest to the newest
    size_t oldest, end;             // counted from the start, and so beyond the ring's size

    uintptr_t found[BATCH]; // pages that the map has suggested, of which the last few are untried
    size_t found_count, untried;

    SeaxWord *lists[BATCH]; // from the collector, which takes them back when it collects
    size_t unused_lists, collections;
} Shelf;

typedef struct {
    void *block;
    size_t bytes, collections;
    bool scanned;
} Spare;

static _Thread_local Shelf *shelves[SEAX_CLASSES];
static _Thread_local Spare spares[SPARE_BLOCKS];
static _Thread_local size_t next_spare;

bool seax_stressed;

static Shelf *shelf_for(size_t size_class) {
    if (!shelves[size_class])
        shelves[size_class] = calloc(1, sizeof(Shelf));
    if (!shelves[size_class])
        seax_heaps_full();
    return shelves[size_class];
}

static void remember(Shelf *shelf, uintptr_t page) {
    shelf->oldest += shelf->end - shelf->oldest == RECENT_PAGES;
    shelf->recent[shelf->end++ % RECENT_PAGES] = page;
}

// Data that dies at once is in the newest page. Data that lives a little longer is in the oldest,
// and the ring grows until it is long enough for that to have died.
static SeaxWord *from_recent_pages(Shelf *shelf, size_t size_class) {
    if (shelf->oldest == shelf->end)
        return NULL;
    SeaxWord *list =
        seax_free_map_harvest(shelf->recent[(shelf->end - 1) % RECENT_PAGES], size_class);
    if (list)
        return list;
    uintptr_t page = shelf->recent[shelf->oldest % RECENT_PAGES];
    list = seax_free_map_harvest(page, size_class);
    if (list) {
        shelf->oldest++;
        remember(shelf, page);
    }
    return list;
}

static SeaxWord *from_elsewhere(Shelf *shelf, size_t size_class) {
    if (shelf->collections != seax_collector_collections())
        shelf->unused_lists = 0;
    while (!shelf->unused_lists) {
        while (shelf->untried) {
            SeaxWord *list = seax_free_map_harvest(
                shelf->found[shelf->found_count - shelf->untried--], size_class);
            if (list)
                return list;
        }
        shelf->untried = shelf->found_count = seax_free_map_search(size_class, shelf->found, BATCH);
        if (shelf->untried)
            continue;
        seax_collector_new_lists(size_class, shelf->lists, BATCH);
        shelf->unused_lists = BATCH;
        shelf->collections = seax_collector_collections();
    }
    SeaxWord *list = shelf->lists[BATCH - shelf->unused_lists--];
    seax_free_map_cover(seax_heap_page_of(list));
    return list;
}

SeaxWord *seax_refill_collected(size_t size_class) {
    Shelf *shelf = shelf_for(size_class);
    SeaxWord *list = from_recent_pages(shelf, size_class);
    if (!list) {
        list = from_elsewhere(shelf, size_class);
        remember(shelf, seax_heap_page_of(list));
        seax_budget_check();
    }
    return list;
}

// The runtime also gets small blocks this way, on threads that have no lists. Those may be freed by
// hand, and a byte set outside the covered pages would outlive the next collection.
SeaxWord *seax_new_large_collected(size_t words) {
    SeaxWord *block = seax_collector_new(words * sizeof(SeaxWord), true);
    if (words <= SEAX_SMALL_WORDS)
        seax_free_map_cover(seax_heap_page_of(block));
    return block;
}

static size_t class_for(size_t bytes, bool scanned) {
    return seax_rounded_size(bytes) / SEAX_GRANULE + (scanned ? 0 : SEAX_UNSCANNED);
}

static void *take_spare(size_t bytes, bool scanned) {
    for (Spare *spare = spares; spare < spares + SPARE_BLOCKS; spare++) {
        if (spare->bytes == bytes && spare->scanned == scanned &&
            spare->collections == seax_collector_collections()) {
            spare->bytes = 0;
            return scanned ? memset(spare->block, 0, bytes) : spare->block;
        }
    }
    return NULL;
}

void *seax_new_sized(size_t bytes, bool scanned) {
    if (bytes <= LARGEST_CLASS_BYTES) {
        void *block = seax_new_in_class(class_for(bytes, scanned));
        return scanned ? memset(block, 0, seax_rounded_size(bytes)) : block;
    }
    void *spare = take_spare(bytes, scanned);
    return spare ? spare : seax_collector_new(bytes, scanned);
}

void seax_free_sized(void *block, size_t bytes, bool scanned) {
    if (bytes <= LARGEST_CLASS_BYTES) {
        seax_free_in_class((SeaxWord)block, class_for(bytes, scanned), SEAX_SCRUBS_COLLECTED);
        return;
    }
    if (SEAX_SCRUBS_COLLECTED)
        memset(block, (uint8_t)SEAX_STRESS_SCRUBBED, bytes);
    Spare freed = {block, bytes, seax_collector_collections(), scanned};
    if (bytes <= LARGEST_SPARE_BYTES) {
        Spare *place = &spares[next_spare++ % SPARE_BLOCKS];
        Spare evicted = *place;
        *place = freed;
        freed = evicted;
    }
    if (freed.bytes && freed.collections == seax_collector_collections())
        seax_collector_free(freed.block, freed.bytes);
}

void seax_supply_take_back(SeaxLocal *local) {
    memset(local->collected, 0, sizeof local->collected);
}

void seax_supply_leave(void) {
    seax_rows_leave();
    for (size_t i = 0; i < SEAX_CLASSES; i++) {
        free(shelves[i]);
        shelves[i] = NULL;
    }
}
