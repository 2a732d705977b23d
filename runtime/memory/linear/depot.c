// Nothing tells the depot when a page has been freed. When it runs out, it sweeps: it counts the
// free blocks of every spent page. What a sweep finds, with the growth that it then allows, is at
// least a fixed share of the heap, so sweeping costs a constant for each block allocated.
#include "memory/linear/depot.h"

#include <pthread.h>
#include <string.h>

#include "memory/collected/collector.h"
#include "memory/linear/region.h"
#include "memory/linear/salvage.h"
#include "memory/system_pages.h"
#include "schedule/budget.h"

enum {
    HEAP_SHARE = 5,           // a sweep, and the growth after it, yield this fraction of the heap
    LEAST_YIELD = 1 << 20,    // bytes
    LEAST_TRIMMED = 16 << 20, // bytes; a smaller heap is not worth giving back
    SMALL_HEAP = 6 << 20,     // bytes
    USABLE_SHARE = 4,         // a page is allocated from again once this fraction of it is free
};

// The collector scans one kind of memory and not the other.
typedef struct {
    SeaxRegions regions;
    SeaxPage *unused;
} Memory;

static struct {
    pthread_mutex_t lock;
    Memory plain, scanned;
    SeaxPage *usable[SEAX_POOLS][SEAX_SMALL_WORDS + 1];
    SeaxPage *spent;
    _Atomic size_t bytes; // of all pages
    size_t peak_bytes;
    size_t exchanges_at_trim;
    _Atomic size_t exchanges;
    long long growth_allowed, survivors; // bytes, as of the last sweep
} depot = {.lock = PTHREAD_MUTEX_INITIALIZER, .growth_allowed = LEAST_YIELD};

static Memory *memory_for(SeaxPool pool) {
    return seax_pool_is_scanned(pool) && seax_collector_running() ? &depot.scanned : &depot.plain;
}

static void push(SeaxPage **list, SeaxPage *page) {
    page->next = *list;
    *list = page;
}

static SeaxPage *pop(SeaxPage **list) {
    SeaxPage *page = *list;
    if (page)
        *list = page->next;
    return page;
}

static SeaxPage *new_page(Memory *memory) {
    depot.bytes += SEAX_PAGE_BYTES;
    depot.peak_bytes = depot.bytes > depot.peak_bytes ? depot.bytes : depot.peak_bytes;
    depot.growth_allowed -= SEAX_PAGE_BYTES;
    if (seax_salvage_due_at(depot.bytes))
        seax_stop_soon(&seax_local);
    return seax_regions_new_page(&memory->regions, memory == &depot.scanned);
}

// Returns the bytes that it has made available.
static size_t sweep_page(SeaxPage *page) {
    size_t free = seax_page_free_blocks(page);
    size_t all = page->end - page->first;
    if (free == all) {
        page->words = 0;
        push(&memory_for(page->pool)->unused, page);
        return SEAX_PAGE_BYTES;
    }
    // A few long-lived blocks cut a page into short runs, and each run costs a call. While the heap
    // is small, a new page is cheaper.
    bool is_ragged = depot.bytes < SMALL_HEAP && seax_page_had_short_runs(page);
    if (free < all / USABLE_SHARE || is_ragged) {
        push(&depot.spent, page);
        return 0;
    }
    seax_page_rewind(page);
    push(&depot.usable[page->pool][page->words], page);
    return free * page->words * sizeof(SeaxWord);
}

static void sweep(void) {
    SeaxPage *pages = depot.spent;
    depot.spent = NULL;
    long long found = 0;
    long long survivors = 0;
    for (SeaxPage *page; (page = pop(&pages));) {
        long long bytes = (long long)sweep_page(page);
        found += bytes;
        survivors += SEAX_PAGE_BYTES - bytes;
    }
    long long yield = survivors / HEAP_SHARE > LEAST_YIELD ? survivors / HEAP_SHARE : LEAST_YIELD;
    // Growth that was allowed to a task now put to sleep would be there for it when it wakes.
    bool over_budget = seax_budget_add(survivors - depot.survivors);
    depot.growth_allowed = over_budget ? 0 : yield - found;
    depot.survivors = survivors;
}

static SeaxPage *spare_page(SeaxPool pool, size_t words) {
    SeaxPage *page = pop(&memory_for(pool)->unused);
    return page ? page : pop(&depot.usable[pool][words]);
}

SeaxPage *seax_depot_exchange(SeaxPool pool, size_t words, SeaxPage *spent) {
    pthread_mutex_lock(&depot.lock);
    if (spent) {
        push(&depot.spent, spent);
        depot.exchanges++;
    }
    SeaxPage *page = spare_page(pool, words);
    if (!page && depot.growth_allowed <= 0) {
        sweep();
        page = spare_page(pool, words);
    }
    page = page ? page : new_page(memory_for(pool));
    pthread_mutex_unlock(&depot.lock);
    if (!page->words)
        seax_page_format(page, pool, words);
    return page;
}

void seax_depot_recount(void) {
    pthread_mutex_lock(&depot.lock);
    sweep();
    pthread_mutex_unlock(&depot.lock);
}

// Unmaps the regions that have only unused pages. Of other unused pages, all but the header goes.
static void give_back(Memory *memory) {
    for (SeaxRegion *region = memory->regions.first; region; region = region->next)
        region->unused = 0;
    for (const SeaxPage *page = memory->unused; page; page = page->next)
        page->region->unused++;
    for (SeaxPage **link = &memory->unused, *page; (page = *link);) {
        if (page->region->unused == page->region->made) {
            *link = page->next;
            depot.bytes -= SEAX_PAGE_BYTES;
            continue;
        }
        if (!page->discarded)
            seax_discard_pages(page + 1, SEAX_PAGE_BYTES - sizeof *page);
        page->discarded = true;
        link = &page->next;
    }
    seax_regions_unmap_unused(&memory->regions, memory == &depot.scanned);
}

void seax_depot_trim(bool even_if_busy) {
    pthread_mutex_lock(&depot.lock);
    size_t turnover = (depot.exchanges - depot.exchanges_at_trim) * SEAX_PAGE_BYTES;
    depot.exchanges_at_trim = depot.exchanges;
    if (depot.bytes >= LEAST_TRIMMED && (even_if_busy || turnover < depot.bytes / HEAP_SHARE)) {
        sweep();
        give_back(&depot.plain);
        give_back(&depot.scanned);
    }
    pthread_mutex_unlock(&depot.lock);
}

void seax_depot_each_page(void (*visit)(SeaxPage *page, void *context), void *context) {
    const Memory *memories[] = {&depot.plain, &depot.scanned};
    for (size_t kind = 0; kind < 2; kind++)
        for (const SeaxRegion *region = memories[kind]->regions.first; region;
             region = region->next)
            for (size_t i = 0; i < region->made; i++)
                if (seax_region_page(region, i)->words)
                    visit(seax_region_page(region, i), context);
}

SeaxPage *seax_depot_page_at(uintptr_t address) {
    SeaxPage *page = seax_regions_find(&depot.plain.regions, address);
    page = page ? page : seax_regions_find(&depot.scanned.regions, address);
    return page && page->words ? page : NULL;
}

// The blocks of dropped tasks were never freed, and would keep alive what they point to.
static void scrub_if_scanned(SeaxPage *page, void *unused) {
    (void)unused;
    if (memory_for(page->pool) != &depot.scanned)
        return;
    if (SEAX_POISONS)
        __asan_unpoison_memory_region(page, SEAX_PAGE_BYTES);
    memset(page, 0, SEAX_PAGE_BYTES);
}

static void rewind_memory(Memory *memory) {
    for (SeaxRegion *region = memory->regions.first; region; region = region->next)
        region->made = 0;
    memory->unused = NULL;
}

void seax_depot_free_all(void) {
    seax_depot_each_page(scrub_if_scanned, NULL);
    rewind_memory(&depot.plain);
    rewind_memory(&depot.scanned);
    memset(depot.usable, 0, sizeof depot.usable);
    depot.spent = NULL;
    seax_budget_add(-depot.survivors);
    depot.bytes = 0;
    depot.survivors = 0;
    depot.growth_allowed = LEAST_YIELD;
}

void seax_depot_unmap(void) {
    give_back(&depot.plain);
    give_back(&depot.scanned);
}

size_t seax_depot_exchanges(void) {
    return depot.exchanges;
}

size_t seax_depot_bytes(void) {
    return depot.bytes;
}

size_t seax_depot_peak_bytes(void) {
    return depot.peak_bytes;
}

static void count_taken(SeaxPage *page, void *count) {
    if (seax_pool_is_linear(page->pool))
        *(size_t *)count += page->end - page->first - seax_page_free_blocks(page);
}

size_t seax_depot_blocks_taken(void) {
    size_t count = 0;
    seax_depot_each_page(count_taken, &count);
    return count;
}
