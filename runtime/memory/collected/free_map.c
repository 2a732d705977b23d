// Nothing tells anyone when a block has been freed. When the pages that are known to have free
// blocks run out, the whole map is swept for more. What a sweep finds, with the growth that it then
// allows, is at least a fixed share of the heap, so sweeping costs a constant for each block
// allocated.
#include "memory/collected/free_map.h"

#include <pthread.h>
#include <string.h>
#include <sys/mman.h>

#include "memory/byte_map.h"
#include "system/fatal.h"

enum {
    GRANULES = SEAX_HEAP_PAGE_BYTES / SEAX_GRANULE,          // in a page
    PAGES = (1 << SEAX_STRETCH_BITS) / SEAX_HEAP_PAGE_BYTES, // in a stretch

    USABLE_SHARE = 4,  // a page is harvested once this fraction of it is free
    HEAP_SHARE = 5,    // a sweep, and the growth after it, yield this fraction of the heap
    LEAST_YIELD = 256, // pages
    LARGE_HEAP = 4096, // pages; from here on the map is worth huge pages of its own
};

typedef struct {
    uintptr_t next_usable; // page
    _Atomic bool covered, busy;
} PageNote;

// The part of the map for one stretch of addresses. Only what is written to takes any memory.
typedef struct Stretch {
    _Atomic uint8_t bytes[PAGES][GRANULES];
    PageNote notes[PAGES];
    uintptr_t start;
    size_t first, end; // the pages that are covered lie between these
    struct Stretch *next;
} Stretch;

_Atomic uintptr_t seax_free_maps[1 << (SEAX_ADDRESS_BITS - SEAX_STRETCH_BITS)];

static struct {
    pthread_mutex_t lock;
    Stretch *stretches;
    size_t covered;                 // pages
    long long growth_allowed;       // pages, until the next sweep
    _Atomic size_t reused;          // pages that a search has found
    size_t reused_at_last_look;     // for idle ones
    uintptr_t usable[SEAX_CLASSES]; // the first page of a list
} map = {.lock = PTHREAD_MUTEX_INITIALIZER, .growth_allowed = LEAST_YIELD};

static uintptr_t stretch_start(uintptr_t address) {
    return address >> SEAX_STRETCH_BITS << SEAX_STRETCH_BITS;
}

// NULL if the map does not reach there.
static Stretch *stretch_of(uintptr_t page) {
    uintptr_t base =
        atomic_load_explicit(&seax_free_maps[page >> SEAX_STRETCH_BITS], memory_order_acquire);
    return base ? (Stretch *)(base + stretch_start(page) / SEAX_GRANULE) : NULL;
}

static size_t index_of(uintptr_t page) {
    return page / SEAX_HEAP_PAGE_BYTES % PAGES;
}

static size_t granules_of(size_t size_class) {
    return size_class % SEAX_UNSCANNED;
}

static Stretch *add_stretch(uintptr_t page) {
    Stretch *stretch = mmap(NULL, sizeof *stretch, PROT_READ | PROT_WRITE,
                            MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (stretch == MAP_FAILED)
        seax_heaps_full();
    madvise(stretch, sizeof *stretch, map.covered < LARGE_HEAP ? MADV_NOHUGEPAGE : MADV_HUGEPAGE);
    stretch->start = stretch_start(page);
    stretch->first = PAGES;
    stretch->next = map.stretches;
    map.stretches = stretch;
    atomic_store_explicit(&seax_free_maps[page >> SEAX_STRETCH_BITS],
                          (uintptr_t)stretch - stretch->start / SEAX_GRANULE, memory_order_release);
    return stretch;
}

void seax_free_map_cover(uintptr_t page) {
    size_t index = index_of(page);
    Stretch *stretch = stretch_of(page);
    if (stretch && atomic_load_explicit(&stretch->notes[index].covered, memory_order_relaxed))
        return;
    pthread_mutex_lock(&map.lock);
    stretch = stretch_of(page) ? stretch_of(page) : add_stretch(page);
    map.covered +=
        !atomic_exchange_explicit(&stretch->notes[index].covered, true, memory_order_relaxed);
    if (map.covered == LARGE_HEAP)
        madvise(stretch, sizeof *stretch, MADV_HUGEPAGE);
    stretch->first = index < stretch->first ? index : stretch->first;
    stretch->end = index >= stretch->end ? index + 1 : stretch->end;
    pthread_mutex_unlock(&map.lock);
}

// ---- One page

typedef struct {
    size_t blocks;
    size_t size_class; // all the bytes, or'ed together
} Census;

static Census count_free(const _Atomic uint8_t *bytes) {
    const uint64_t low_bits = 0x7f * SEAX_EIGHT_ONES;
    uint64_t all = 0, counts[2] = {0}; // of the even and the odd words, so that no sum reaches 256
    for (size_t i = 0; i < GRANULES; i += 16) {
        uint64_t even = seax_eight_bytes(bytes + i), odd = seax_eight_bytes(bytes + i + 8);
        all |= even | odd;
        // The low seven bits of a class are never all zero, so adding to them sets the eighth.
        counts[0] += ((even & low_bits) + low_bits) >> 7 & SEAX_EIGHT_ONES;
        counts[1] += ((odd & low_bits) + low_bits) >> 7 & SEAX_EIGHT_ONES;
    }
    for (int shift = 32; shift >= 8; shift /= 2)
        all |= all >> shift;
    return (Census){seax_sum_of_bytes(counts[0]) + seax_sum_of_bytes(counts[1]), all & 0xff};
}

static bool is_usable(Census census) {
    return census.blocks * granules_of(census.size_class) >= GRANULES / USABLE_SHARE;
}

static void clear_page(_Atomic uint8_t *bytes) {
    for (size_t i = 0; i < GRANULES; i += 8)
        atomic_store_explicit((_Atomic uint64_t *)(bytes + i), 0, memory_order_relaxed);
}

static SeaxWord *link_block(uintptr_t address, size_t bytes, SeaxWord *rest) {
    if (SEAX_POISONS)
        __asan_unpoison_memory_region((void *)address, bytes);
    *(SeaxWord **)address = rest;
    return (SeaxWord *)address;
}

// Every block is free, so nobody else can be setting a byte.
static SeaxWord *harvest_all(uintptr_t page, _Atomic uint8_t *bytes, size_t count, size_t size) {
    seax_acquire_bytes();
    clear_page(bytes);
    if (SEAX_POISONS)
        __asan_unpoison_memory_region((void *)page, count * size);
    uintptr_t last = page + (count - 1) * size;
#pragma GCC unroll 4
    for (uintptr_t block = page; block < last; block += size)
        *(uintptr_t *)block = block + size;
    *(uintptr_t *)last = 0;
    return (SeaxWord *)page;
}

// Goes backwards, so that the list runs forwards.
static SeaxWord *harvest_some(uintptr_t page, _Atomic uint8_t *bytes, size_t size_class) {
    SeaxWord *list = NULL;
    for (size_t from = GRANULES; from;) {
        from -= 8;
        uint64_t eight = seax_eight_bytes(bytes + from);
        seax_acquire_bytes();
        while (eight) {
            size_t last = (size_t)(63 - __builtin_clzll(eight)) / 8;
            if (eight >> 8 * last == size_class) {
                atomic_store_explicit(&bytes[from + last], 0, memory_order_relaxed);
                list = link_block(page + (from + last) * SEAX_GRANULE,
                                  granules_of(size_class) * SEAX_GRANULE, list);
            }
            eight &= (UINT64_C(1) << 8 * last) - 1;
        }
    }
    return list;
}

SeaxWord *seax_free_map_harvest(uintptr_t page, size_t size_class) {
    Stretch *stretch = stretch_of(page);
    if (!stretch)
        return NULL;
    _Atomic uint8_t *bytes = stretch->bytes[index_of(page)];
    _Atomic bool *busy = &stretch->notes[index_of(page)].busy;
    if (atomic_exchange_explicit(busy, true, memory_order_acquire))
        return NULL;
    Census census = count_free(bytes);
    SeaxWord *list = NULL;
    if (census.size_class == size_class && is_usable(census)) {
        size_t granules = granules_of(size_class);
        // Side by side from the start of the page, and with no room for one more.
        bool all = (census.blocks + 1) * granules > GRANULES && bytes[0] &&
                   bytes[(census.blocks - 1) * granules] && (census.blocks == 1 || bytes[granules]);
        list = all ? harvest_all(page, bytes, census.blocks, granules * SEAX_GRANULE)
                   : harvest_some(page, bytes, size_class);
    }
    atomic_store_explicit(busy, false, memory_order_release);
    return list;
}

// ---- The whole map. These need the lock.

// Lists the usable pages of each class, lowest first. Returns the free granules in those of the
// class given, or in all if it is zero.
static size_t sweep(size_t wanted_class) {
    size_t found = 0;
    for (size_t i = 0; i < SEAX_CLASSES; i++)
        map.usable[i] = 0;
    for (Stretch *stretch = map.stretches; stretch; stretch = stretch->next) {
        for (size_t i = stretch->end; i-- > stretch->first;) {
            if (!atomic_load_explicit(&stretch->notes[i].covered, memory_order_relaxed))
                continue;
            Census census = count_free(stretch->bytes[i]);
            if (!is_usable(census))
                continue;
            stretch->notes[i].next_usable = map.usable[census.size_class];
            map.usable[census.size_class] = stretch->start + i * SEAX_HEAP_PAGE_BYTES;
            if (!wanted_class || census.size_class == wanted_class)
                found += census.blocks * granules_of(census.size_class);
        }
    }
    return found;
}

static long long yield(void) {
    return map.covered / HEAP_SHARE > LEAST_YIELD ? (long long)(map.covered / HEAP_SHARE)
                                                  : LEAST_YIELD;
}

// ---- These take it.

size_t seax_free_map_search(size_t size_class, uintptr_t *pages, size_t most) {
    pthread_mutex_lock(&map.lock);
    uintptr_t *usable = &map.usable[size_class];
    if (!*usable && map.growth_allowed <= 0)
        map.growth_allowed = yield() - (long long)(sweep(size_class) / GRANULES);
    size_t count = 0;
    for (; *usable && count < most;
         *usable = stretch_of(*usable)->notes[index_of(*usable)].next_usable)
        pages[count++] = *usable;
    map.growth_allowed -= count ? 0 : (long long)most;
    map.reused += count;
    pthread_mutex_unlock(&map.lock);
    return count;
}

size_t seax_free_map_pages_reused(void) {
    return map.reused;
}

size_t seax_free_map_free_bytes(void) {
    pthread_mutex_lock(&map.lock);
    size_t bytes = sweep(0) * SEAX_GRANULE;
    pthread_mutex_unlock(&map.lock);
    return bytes;
}

size_t seax_free_map_idle_bytes(void) {
    pthread_mutex_lock(&map.lock);
    size_t bytes = map.reused - map.reused_at_last_look < map.covered / HEAP_SHARE
                       ? sweep(0) * SEAX_GRANULE
                       : 0;
    map.reused_at_last_look = map.reused;
    pthread_mutex_unlock(&map.lock);
    return bytes;
}

// Freed blocks still point to one another. One stale pointer would make the collector keep a whole
// list.
static void erase_pointers(char *page, const _Atomic uint8_t *bytes) {
    for (size_t i = 0; i < GRANULES;) {
        size_t end = i, size_class;
        while (end < GRANULES &&
               (size_class = atomic_load_explicit(&bytes[end], memory_order_relaxed)) &&
               size_class < SEAX_UNSCANNED)
            end += size_class;
        if (end > i)
            memset(page + i * SEAX_GRANULE, 0, (end - i) * SEAX_GRANULE);
        i = end + 1;
    }
}

// A page of the map that is all zeros is not written to, so that it still takes no memory.
void seax_free_map_clear(void) {
    pthread_mutex_lock(&map.lock);
    for (Stretch *stretch = map.stretches; stretch; stretch = stretch->next) {
        for (size_t i = stretch->first; i < stretch->end; i++) {
            uint64_t any = 0;
            for (size_t from = 0; from < GRANULES; from += 8)
                any |= seax_eight_bytes(stretch->bytes[i] + from);
            if (!any)
                continue;
            char *page = (char *)(stretch->start + i * SEAX_HEAP_PAGE_BYTES);
            if (SEAX_POISONS)
                __asan_unpoison_memory_region(page, SEAX_HEAP_PAGE_BYTES);
            erase_pointers(page, stretch->bytes[i]);
            clear_page(stretch->bytes[i]);
        }
    }
    for (size_t i = 0; i < SEAX_CLASSES; i++)
        map.usable[i] = 0;
    map.growth_allowed = yield();
    pthread_mutex_unlock(&map.lock);
}
