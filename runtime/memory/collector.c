#include "memory/collector.h"

#define GC_THREADS
#define GC_NO_THREAD_REDIRECTS
#include <gc/gc.h>
#include <gc/gc_mark.h>
#include <signal.h>
#include <string.h>

#include "schedule/budget.h"
#include "system/fatal.h"

enum {
    // Every collection marks all that is live, so the cycle of allocation between two is a multiple
    // of that, and no less than the same again.
    CYCLE_FACTOR = 4,
    LEAST_CYCLE_BYTES = 16 << 20,
    MOST_MULTIPLIED_BYTES = 128 << 20,
    LIST_BYTES = 4096,        // about what GC_malloc_many gives
    COUNTED_BYTES = 64 << 10, // a worker reports its allocation in these
    SCRUBBED_STACK_BYTES = 32 << 10,
};

static bool running;
static size_t collections, live_bytes;
static _Atomic size_t heap_bytes;
static _Atomic long long cycle_left = LEAST_CYCLE_BYTES;

static void on_resize(GC_word bytes) {
    if (bytes > heap_bytes) {
        seax_budget_reserve(bytes - heap_bytes);
        heap_bytes = bytes;
    }
}

// Boehm GC takes two signals with which to stop other threads: it installs handlers for them, and
// unblocks them in its threads. Ours stop by themselves, so it never sends either. Its own choice,
// SIGXCPU and SIGPWR, would make a program deaf to `ulimit -t`. So it is given two signals of
// faults, which no thread blocks anyway, and their handlers are put back at once.
static void init_without_taking_signals(void) {
    struct sigaction on_sys, on_trap;
    sigaction(SIGSYS, NULL, &on_sys);
    sigaction(SIGTRAP, NULL, &on_trap);
    GC_set_suspend_signal(SIGSYS);
    GC_set_thr_restart_signal(SIGTRAP);
    GC_INIT();
    sigaction(SIGSYS, &on_sys, NULL);
    sigaction(SIGTRAP, &on_trap, NULL);
}

void seax_collector_start(size_t marker_threads) {
    // Otherwise every object is padded by a byte, and one of 16 bytes takes 32.
    GC_set_all_interior_pointers(0);
    GC_set_markers_count((unsigned)marker_threads);
    GC_set_dont_precollect(1);
    GC_set_warn_proc(GC_ignore_warn_proc);
    GC_set_no_dls(1);
    init_without_taking_signals();
    GC_clear_roots(); // the runtime registers what it needs of the static data
    GC_disable();
    GC_register_displacement(SEAX_FUTURE_TAG);
    for (size_t tag = 2; tag <= SEAX_TAG_MASK; tag += 2)
        GC_register_displacement(tag);
    GC_set_on_heap_resize(on_resize);
    GC_allow_register_threads(); // none is registered, but this makes allocation take its lock
    running = true;
}

bool seax_collector_is_taken(void) {
    return !running && GC_is_init_called();
}

void seax_collector_attach(size_t marker_threads) {
    struct GC_stack_base base;
    if (GC_get_stack_base(&base) != GC_SUCCESS)
        seax_out_of_memory();
    if (running) {
        GC_register_my_thread(&base);
    } else {
        GC_set_stackbottom(NULL, &base);
        seax_collector_start(marker_threads);
    }
}

void seax_collector_detach(void) {
    seax_collector_collect();
    GC_enable();
    GC_gcollect_and_unmap();
    GC_disable();
    GC_unregister_my_thread();
}

bool seax_collector_running(void) {
    return running;
}

void seax_collector_add_roots(void *start, size_t bytes) {
    if (running)
        GC_add_roots(start, (char *)start + bytes);
}

void seax_collector_remove_roots(void *start, size_t bytes) {
    if (running)
        GC_remove_roots(start, (char *)start + bytes);
}

bool seax_collector_due(void) {
    return running && cycle_left <= 0;
}

void seax_collector_make_due(void) {
    cycle_left = 0;
}

// The timer's stack is scanned, and the last collection has left pointers on it.
SEAX_NOINLINE static void scrub_stack(void) {
    char dead[SCRUBBED_STACK_BYTES];
    explicit_bzero(dead, sizeof dead);
}

static size_t least(size_t a, size_t b) {
    return a < b ? a : b;
}

static size_t greatest(size_t a, size_t b) {
    return a > b ? a : b;
}

// A heap that is growing fast may be doing so for nobody, and is looked at again sooner.
static size_t next_cycle(size_t live, bool over_budget) {
    size_t multiplied = over_budget ? 0 : least(CYCLE_FACTOR * live, MOST_MULTIPLIED_BYTES);
    size_t limit = seax_budget_limit();
    size_t room = limit > live ? (limit - live) / 3 : 0;
    return greatest(least(greatest(multiplied, live), room), LEAST_CYCLE_BYTES);
}

void seax_collector_collect(void) {
    scrub_stack();
    GC_enable();
    GC_gcollect();
    GC_disable();
    size_t live = GC_get_heap_size() - GC_get_free_bytes();
    bool over_budget = seax_budget_add((long long)live - (long long)live_bytes);
    live_bytes = live;
    cycle_left = (long long)next_cycle(live, over_budget);
    collections++;
}

static void *counted(void *memory, size_t bytes) {
    static _Thread_local size_t uncounted;
    if (!memory)
        seax_out_of_memory();
    seax_budget_check();
    uncounted += bytes;
    if (uncounted < COUNTED_BYTES)
        return memory;
    if (atomic_fetch_sub(&cycle_left, (long long)uncounted) <= (long long)uncounted)
        seax_stop_soon(&seax_local);
    uncounted = 0;
    return memory;
}

// A large request that would take the heaps past their limit is refused before they grow.
static size_t allowed(size_t bytes) {
    if (bytes >= LEAST_CYCLE_BYTES && !seax_budget_allows(bytes) &&
        bytes > GC_get_free_bytes() + GC_get_unmapped_bytes())
        seax_out_of_memory();
    return bytes;
}

void *seax_collector_new_root(size_t bytes) {
    return counted(GC_malloc_uncollectable(bytes), 0);
}

void seax_collector_free_root(void *root) {
    GC_free(root);
}

void *seax_collector_new_bytes(size_t bytes) {
    return counted(GC_malloc_atomic(allowed(bytes)), bytes);
}

SeaxWord *seax_new_large_collected(size_t words) {
    return counted(GC_malloc(allowed(words * sizeof(SeaxWord))), words * sizeof(SeaxWord));
}

SeaxWord *seax_refill_collected(size_t word_pairs) {
    void *list = GC_malloc_many(2 * word_pairs * sizeof(SeaxWord));
    if (!list)
        seax_heaps_full();
    return counted(list, LIST_BYTES);
}

size_t seax_collector_collections(void) {
    return collections;
}

size_t seax_collector_peak_bytes(void) {
    return heap_bytes;
}
