// Nothing tells the depot when a page has been freed. When it runs out, it sweeps: it counts the
// free blocks of every spent page. What a sweep finds, with the growth that it then allows, is at
// least a fixed share of the heap, so sweeping costs a constant for each block allocated.
#include "memory/depot.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#include "memory/collector.h"
#include "schedule/budget.h"
#include "system/fatal.h"

enum {
    HEAP_SHARE = 5,        // a sweep, and the growth after it, yield this fraction of the heap
    LEAST_YIELD = 1 << 20, // bytes
    USABLE_SHARE = 4,      // a page is allocated from again once this fraction of it is free
};

typedef struct Region {
    struct Region *later;
    char *start;
    size_t size;
} Region;

// The collector scans one kind of memory and not the other.
typedef struct {
    Region *first, *current; // no page has been made from those after the current one
    char *next, *end;        // of the current region
    size_t mapped;
    SeaxPage *unused;
} Memory;

static struct {
    pthread_mutex_t lock;
    Memory plain, scanned;
    SeaxPage *usable[SEAX_POOLS][SEAX_SMALL_WORDS + 1];
    SeaxPage *spent, *newest;
    size_t bytes;
    _Atomic size_t exchanges;
    long long growth_allowed, survivors; // bytes, as of the last sweep
} depot = {.lock = PTHREAD_MUTEX_INITIALIZER, .growth_allowed = LEAST_YIELD};

static Memory *memory_for(SeaxPool pool) {
    return pool == SEAX_SCANNED && seax_collector_running() ? &depot.scanned : &depot.plain;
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

// Regions grow with the heap, since the collector takes only so many roots.
static Region *map_region(Memory *memory) {
    size_t size = (memory->mapped / HEAP_SHARE / SEAX_HUGE_PAGE_BYTES + 1) * SEAX_HUGE_PAGE_BYTES;
    seax_budget_reserve(size);
    char *mapped = mmap(NULL, size + SEAX_HUGE_PAGE_BYTES, PROT_READ | PROT_WRITE,
                        MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    Region *record = malloc(sizeof *record);
    if (mapped == MAP_FAILED || !record)
        seax_heaps_full();
    size_t before = SEAX_HUGE_PAGE_BYTES - (uintptr_t)mapped % SEAX_HUGE_PAGE_BYTES;
    char *region = mapped + before;
    munmap(mapped, before);
    if (before < SEAX_HUGE_PAGE_BYTES)
        munmap(region + size, SEAX_HUGE_PAGE_BYTES - before);
    // The first region has small pages, so that a small program starts quickly and stays small.
    if (memory->mapped)
        madvise(region, size, MADV_HUGEPAGE);
    if (memory == &depot.scanned)
        seax_collector_add_roots(region, size);
    memory->mapped += size;
    *record = (Region){.start = region, .size = size};
    return record;
}

static void enter_next_region(Memory *memory) {
    Region **link = memory->current ? &memory->current->later : &memory->first;
    if (!*link)
        *link = map_region(memory);
    memory->current = *link;
    memory->next = memory->current->start;
    memory->end = memory->next + memory->current->size;
}

static SeaxPage *new_page(Memory *memory) {
    if (memory->next == memory->end)
        enter_next_region(memory);
    SeaxPage *page = (SeaxPage *)memory->next;
    memory->next += SEAX_PAGE_BYTES;
    page->words = 0;
    page->previous = depot.newest;
    depot.newest = page;
    depot.bytes += SEAX_PAGE_BYTES;
    depot.growth_allowed -= SEAX_PAGE_BYTES;
    return page;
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
    if (free < all / USABLE_SHARE) {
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

static void rewind_memory(Memory *memory) {
    *memory = (Memory){.first = memory->first, .mapped = memory->mapped};
}

// The blocks of dropped tasks were never freed, and would keep alive what they point to.
static void scrub_scanned_pages(void) {
    for (SeaxPage *page = depot.newest, *previous; page; page = previous) {
        previous = page->previous;
        if (!page->words || memory_for(page->pool) != &depot.scanned)
            continue;
        if (SEAX_POISONS)
            __asan_unpoison_memory_region(page, SEAX_PAGE_BYTES);
        memset(page, 0, SEAX_PAGE_BYTES);
    }
}

void seax_depot_free_all(void) {
    scrub_scanned_pages();
    rewind_memory(&depot.plain);
    rewind_memory(&depot.scanned);
    memset(depot.usable, 0, sizeof depot.usable);
    depot.spent = depot.newest = NULL;
    seax_budget_add(-depot.survivors);
    depot.bytes = 0;
    depot.survivors = 0;
    depot.growth_allowed = LEAST_YIELD;
}

static void unmap_memory(Memory *memory) {
    for (Region *region = memory->first, *later; region; region = later) {
        later = region->later;
        if (memory == &depot.scanned)
            seax_collector_remove_roots(region->start, region->size);
        if (SEAX_POISONS)
            __asan_unpoison_memory_region(region->start, region->size);
        munmap(region->start, region->size);
        free(region);
    }
    seax_budget_release(memory->mapped);
    *memory = (Memory){0};
}

void seax_depot_unmap(void) {
    unmap_memory(&depot.plain);
    unmap_memory(&depot.scanned);
}

size_t seax_depot_exchanges(void) {
    return depot.exchanges;
}

size_t seax_depot_bytes(void) {
    return depot.bytes;
}

size_t seax_depot_blocks_taken(void) {
    size_t count = 0;
    for (const SeaxPage *page = depot.newest; page; page = page->previous)
        if (page->words && page->pool != SEAX_SCRATCH)
            count += page->end - page->first - seax_page_free_blocks(page);
    return count;
}
