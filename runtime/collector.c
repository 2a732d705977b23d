#include "collector.h"

#define GC_THREADS
#define GC_NO_THREAD_REDIRECTS
#include <gc/gc.h>
#include <gc/gc_mark.h>

#include "budget.h"
#include "fatal.h"

// Every collection marks all that is live, so what is allocated between two is a multiple of that,
// within these bounds. Past the upper one the collector's own rule, about two thirds, takes over.
enum { CYCLE_FACTOR = 4, LEAST_CYCLE_BYTES = 32 << 20, MOST_CYCLE_BYTES = 256 << 20 };

static bool running;

// Changed only under the collector's lock.
static size_t collections, heap_bytes, live_bytes;

static void *on_out_of_memory(size_t wanted) {
    (void)wanted;
    seax_out_of_memory();
}

static void on_resize(GC_word bytes) {
    if (bytes > heap_bytes) {
        seax_budget_reserve(bytes - heap_bytes);
        heap_bytes = bytes;
    }
}

static void on_event(GC_EventType event) {
    if (event != GC_EVENT_RECLAIM_END)
        return;
    struct GC_prof_stats_s stats;
    GC_get_prof_stats_unsafe(&stats, sizeof stats);
    size_t live = stats.heapsize_full - stats.free_bytes_full;
    seax_budget_add((long long)live - (long long)live_bytes);
    live_bytes = live;
    collections++;
    size_t cycle = CYCLE_FACTOR * live < MOST_CYCLE_BYTES ? CYCLE_FACTOR * live : MOST_CYCLE_BYTES;
    GC_set_min_bytes_allocd(cycle > LEAST_CYCLE_BYTES ? cycle : LEAST_CYCLE_BYTES);
}

void seax_collector_start(size_t marker_threads) {
    // Otherwise every object is padded by a byte, and one of 16 bytes takes 32.
    GC_set_all_interior_pointers(0);
    GC_set_markers_count((unsigned)marker_threads);
    GC_set_dont_precollect(1);
    GC_set_warn_proc(GC_ignore_warn_proc);
    GC_INIT();
    GC_register_displacement(SEAX_FUTURE_TAG);
    for (size_t tag = 2; tag <= SEAX_TAG_MASK; tag += 2)
        GC_register_displacement(tag);
    GC_set_min_bytes_allocd(LEAST_CYCLE_BYTES);
    GC_set_oom_fn(on_out_of_memory);
    GC_set_on_heap_resize(on_resize);
    GC_set_on_collection_event(on_event);
    GC_allow_register_threads();
    running = true;
}

bool seax_collector_running(void) {
    return running;
}

void seax_collector_adopt_thread(void) {
    if (!running)
        return;
    struct GC_stack_base base = {.mem_base = __builtin_frame_address(0)};
    GC_get_stack_base(&base);
    GC_register_my_thread(&base);
    seax_collector_add_roots(seax_local.collected, sizeof seax_local.collected);
}

void seax_collector_add_roots(void *start, size_t bytes) {
    if (running)
        GC_add_roots(start, (char *)start + bytes);
}

void seax_collector_while_waiting(void *(*wait)(void *), void *argument) {
    if (running)
        GC_do_blocking(wait, argument);
    else
        wait(argument);
}

static void *checked(void *memory) {
    if (!memory)
        seax_out_of_memory();
    seax_budget_check();
    return memory;
}

void *seax_collector_new_root(size_t bytes) {
    return checked(GC_malloc_uncollectable(bytes));
}

void seax_collector_free_root(void *root) {
    GC_free(root);
}

void *seax_collector_new_bytes(size_t bytes) {
    return checked(GC_malloc_atomic(bytes));
}

SeaxWord *seax_new_large_collected(size_t words) {
    return checked(GC_malloc(words * sizeof(SeaxWord)));
}

SeaxWord *seax_refill_collected(size_t word_pairs) {
    return checked(GC_malloc_many(2 * word_pairs * sizeof(SeaxWord)));
}

void seax_collector_collect(void) {
    if (running)
        GC_gcollect();
}

size_t seax_collector_collections(void) {
    return collections;
}

size_t seax_collector_peak_bytes(void) {
    return heap_bytes;
}
