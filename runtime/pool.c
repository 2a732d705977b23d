#include "pool.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <sys/mman.h>

#include "budget.h"
#include "collector.h"
#include "fatal.h"

enum {
    SLAB_BYTES = 32 << 10,     // what one refill cuts into blocks
    HUGE_PAGE_BYTES = 2 << 20, // regions after the first are mapped in these
    SURPLUS_BYTES = 512 << 10, // a free list this long is shelved
};

// A stack of whole free lists.
typedef struct {
    SeaxFreeList *lists;
    size_t count, capacity;
} Shelf;

static struct {
    pthread_mutex_t lock;
    Shelf shelves[SEAX_POOLS][SEAX_SIZE_CLASSES];
    char *region_next, *region_end;
    size_t bytes;
    long long linear_handed_out;
} shared = {.lock = PTHREAD_MUTEX_INITIALIZER};

// Bit n says that size class n has blocks, so that settling need not look at the others.
static _Atomic uint64_t classes_in_use[SEAX_POOLS];

_Thread_local SeaxLocal seax_local;

// The bytes on this worker's free lists, as far as the budget knows.
static _Thread_local long long reported_free;

static size_t words_in_class(size_t size_class) {
    return size_class <= SEAX_EXACT_WORDS
               ? size_class
               : (size_t)SEAX_EXACT_WORDS << (size_class - SEAX_EXACT_WORDS);
}

static long long bytes_in(SeaxFreeList list, size_t size_class) {
    return list.count * (long long)(words_in_class(size_class) * sizeof(SeaxWord));
}

// The first region has small pages, so that a small program starts quickly and stays small.
static void map_region(size_t least) {
    size_t size = (least + HUGE_PAGE_BYTES - 1) / HUGE_PAGE_BYTES * HUGE_PAGE_BYTES;
    seax_budget_reserve(size);
    char *mapped = mmap(NULL, size + HUGE_PAGE_BYTES, PROT_READ | PROT_WRITE,
                        MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (mapped == MAP_FAILED)
        seax_out_of_memory();
    size_t before = HUGE_PAGE_BYTES - (uintptr_t)mapped % HUGE_PAGE_BYTES;
    char *region = mapped + before;
    munmap(mapped, before);
    if (before < HUGE_PAGE_BYTES)
        munmap(region + size, HUGE_PAGE_BYTES - before);
    if (shared.bytes)
        madvise(region, size, MADV_HUGEPAGE);
    shared.region_next = region;
    shared.region_end = region + size;
}

static SeaxWord *new_slab(SeaxPool pool, size_t bytes) {
    if (pool == SEAX_SCANNED && seax_collector_running())
        return seax_collector_new_root(bytes);
    pthread_mutex_lock(&shared.lock);
    if ((size_t)(shared.region_end - shared.region_next) < bytes)
        map_region(bytes);
    char *slab = shared.region_next;
    shared.region_next += bytes;
    shared.bytes += bytes;
    pthread_mutex_unlock(&shared.lock);
    return (SeaxWord *)slab;
}

static SeaxFreeList carve_slab(SeaxPool pool, size_t size_class) {
    size_t words = words_in_class(size_class);
    size_t bytes = words * sizeof(SeaxWord) > SLAB_BYTES ? words * sizeof(SeaxWord) : SLAB_BYTES;
    size_t count = bytes / sizeof(SeaxWord) / words;
    SeaxWord *slab = new_slab(pool, bytes);
    for (size_t i = 0; i + 1 < count; i++)
        slab[i * words] = (SeaxWord)&slab[(i + 1) * words];
    classes_in_use[pool] |= (uint64_t)1 << size_class;
    return (SeaxFreeList){slab, (long long)count};
}

static void count_handed_out(SeaxPool pool, long long blocks) {
    if (pool != SEAX_SCRATCH)
        shared.linear_handed_out += blocks;
}

static SeaxFreeList obtain_list(SeaxPool pool, size_t size_class) {
    Shelf *shelf = &shared.shelves[pool][size_class];
    pthread_mutex_lock(&shared.lock);
    SeaxFreeList list;
    if (shelf->count) {
        list = shelf->lists[--shelf->count];
    } else {
        pthread_mutex_unlock(&shared.lock);
        list = carve_slab(pool, size_class);
        pthread_mutex_lock(&shared.lock);
    }
    count_handed_out(pool, list.count);
    pthread_mutex_unlock(&shared.lock);
    return list;
}

static void shelve(SeaxPool pool, size_t size_class) {
    SeaxFreeList *list = &seax_local.linear[pool][size_class];
    Shelf *shelf = &shared.shelves[pool][size_class];
    pthread_mutex_lock(&shared.lock);
    if (shelf->count == shelf->capacity) {
        shelf->capacity = 2 * shelf->capacity + 8;
        SeaxFreeList *larger = realloc(shelf->lists, shelf->capacity * sizeof *larger);
        if (!larger)
            seax_out_of_memory();
        shelf->lists = larger;
    }
    shelf->lists[shelf->count++] = *list;
    count_handed_out(pool, -list->count);
    pthread_mutex_unlock(&shared.lock);
    reported_free -= bytes_in(*list, size_class);
    *list = (SeaxFreeList){0};
}

void seax_pool_settle(bool share) {
    long long free_bytes = 0;
    for (SeaxPool pool = 0; pool < SEAX_POOLS; pool++) {
        for (uint64_t classes = classes_in_use[pool]; classes; classes &= classes - 1) {
            size_t size_class = (size_t)__builtin_ctzll(classes);
            long long bytes = bytes_in(seax_local.linear[pool][size_class], size_class);
            if (share && bytes > SURPLUS_BYTES)
                shelve(pool, size_class);
            else
                free_bytes += bytes;
        }
    }
    // Small changes wait, to keep the workers off the budget's cache line.
    if (llabs(reported_free - free_bytes) > SURPLUS_BYTES) {
        seax_budget_add(reported_free - free_bytes);
        reported_free = free_bytes;
    }
}

SeaxWord *seax_refill_linear(SeaxPool pool, size_t size_class) {
    SeaxFreeList list = obtain_list(pool, size_class);
    seax_local.linear[pool][size_class] = list;
    reported_free += bytes_in(list, size_class);
    seax_pool_settle(false);
    seax_budget_check();
    return list.first;
}

size_t seax_pool_bytes(void) {
    return shared.bytes;
}

long long seax_pool_blocks_handed_out(void) {
    return shared.linear_handed_out;
}

long long seax_pool_blocks_free(const SeaxLocal *local) {
    long long count = 0;
    for (size_t size_class = 0; size_class < SEAX_SIZE_CLASSES; size_class++)
        count += local->linear[SEAX_PLAIN][size_class].count +
                 local->linear[SEAX_SCANNED][size_class].count;
    return count;
}
