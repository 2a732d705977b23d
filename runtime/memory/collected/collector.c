#include "memory/collected/collector.h"

#define GC_THREADS
#define GC_NO_THREAD_REDIRECTS
#include <gc/gc.h>
#include <gc/gc_inline.h>
#include <gc/gc_mark.h>
#include <signal.h>
#include <string.h>

#include "memory/collected/mapped.h"
#include "memory/collected/rows.h"
#include "memory/system_pages.h"
#include "schedule/budget.h"
#include "system/fatal.h"

enum {
    // Every collection scans all that is live, and the linear pages that may point to it. So the
    // cycle of allocation between two is a multiple of that, and no less than the same again.
    CYCLE_FACTOR = 4,
    LEAST_CYCLE_BYTES = 16 << 20,
    MOST_MULTIPLIED_BYTES = 128 << 20,
    LIST_BYTES = 4096,        // about what GC_malloc_many gives
    COUNTED_BYTES = 64 << 10, // a worker reports its allocation in these
    SCRUBBED_STACK_BYTES = 32 << 10,

    // Past the first size, the heap grows in huge pages, by a fraction of itself within these
    // bounds.
    SMALL_HEAP_BYTES = 1 << 20,
    GROWTH_SHARE = 4,
    LEAST_GROWTH_BYTES = 8 << 20,
    MOST_GROWTH_BYTES = 64 << 20,
};

static bool running;
static size_t live_bytes, last_cycle = LEAST_CYCLE_BYTES;
static _Atomic size_t collections, room_wanted, root_bytes, heap_bytes, peak_bytes;
static _Thread_local bool is_worker;
static _Atomic long long cycle_left = LEAST_CYCLE_BYTES;

// What the collector has given back to the system does not count against the limit.
static void note_heap_size(size_t bytes) {
    size_t before = atomic_exchange(&heap_bytes, bytes);
    if (bytes > before)
        seax_budget_reserve(bytes - before);
    else
        seax_budget_release(before - bytes);
    if (bytes > peak_bytes)
        peak_bytes = bytes;
}

// The collector's lock is held, which this one getter does not take.
static void on_resize(GC_word with_unmapped) {
    (void)with_unmapped;
    note_heap_size(GC_get_heap_size());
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
    for (size_t tag = 1; tag < SEAX_GRANULE; tag++)
        GC_register_displacement(tag);
    GC_set_on_heap_resize(on_resize);
    GC_allow_register_threads();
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
    GC_unregister_my_thread();
}

typedef struct {
    void *(*body)(void *);
    void *argument;
    pthread_mutex_t *lock;
} Job;

static void *run_unlocked(void *argument) {
    const Job *job = argument;
    pthread_mutex_unlock(job->lock);
    is_worker = true;
    job->body(job->argument);
    is_worker = false;
    pthread_mutex_lock(job->lock);
    return NULL;
}

// To the collector, a worker is blocked for its whole life, except while it asks for memory. So it
// is sent no signal, and only these few frames of its stack are scanned. The lock keeps a
// collection from finding it between being registered and being blocked.
void seax_collector_run_worker(void *(*body)(void *), void *argument, pthread_mutex_t *lock) {
    if (!running) {
        body(argument);
        return;
    }
    struct GC_stack_base base = {.mem_base = __builtin_frame_address(0)};
    pthread_mutex_lock(lock);
    GC_register_my_thread(&base);
    GC_do_blocking(run_unlocked, &(Job){body, argument, lock});
    GC_unregister_my_thread();
    pthread_mutex_unlock(lock);
}

// Every call that a worker makes to the collector goes through this.
static void *call_collector(GC_fn_type function, void *argument) {
    return is_worker ? GC_call_with_gc_active(function, argument) : function(argument);
}

bool seax_collector_running(void) {
    return running;
}

void seax_collector_add_roots(void *start, size_t bytes) {
    if (!running)
        return;
    GC_add_roots(start, (char *)start + bytes);
    root_bytes += bytes;
}

void seax_collector_remove_roots(void *start, size_t bytes) {
    if (!running)
        return;
    GC_remove_roots(start, (char *)start + bytes);
    root_bytes -= bytes;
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

// A heap that is growing fast may be doing so for nobody, and is looked at again sooner. Rows
// are not scanned, so they lengthen the cycle by only a fraction of their size.
static size_t next_cycle(size_t live, size_t rows, bool over_budget) {
    size_t scanned = live + root_bytes;
    size_t multiplied = over_budget ? 0 : least(CYCLE_FACTOR * scanned, MOST_MULTIPLIED_BYTES);
    size_t limit = seax_budget_limit();
    size_t room = limit > scanned + rows ? (limit - scanned - rows) / 3 : 0;
    return greatest(least(greatest(multiplied, scanned) + rows / 3, room), LEAST_CYCLE_BYTES);
}

void seax_collector_collect(size_t room, bool gives_back) {
    scrub_stack();
    GC_enable();
    GC_gcollect();
    if (gives_back) { // it unmaps only what has stayed free for two more collections
        GC_gcollect();
        GC_gcollect_and_unmap();
    }
    GC_disable();
    note_heap_size(GC_get_heap_size());
    size_t live = GC_get_heap_size() - GC_get_free_bytes() + seax_mappings_sweep();
    size_t rows = seax_rows_sweep(gives_back || room ? 0 : last_cycle + last_cycle / 4);
    bool over_budget = seax_budget_add((long long)(live + rows) - (long long)live_bytes);
    live_bytes = live + rows;
    last_cycle = next_cycle(live, rows, over_budget);
    // The block that this collection has made room for must not start another straight away.
    cycle_left = (long long)greatest(last_cycle, room + LEAST_CYCLE_BYTES);
    collections++;
}

void seax_collector_with_marks(void *(*trace)(void *unused)) {
    if (running)
        GC_call_with_alloc_lock(trace, NULL);
    else
        trace(NULL);
}

bool seax_collector_is_live(const void *block) {
    return GC_base((void *)block) == block && GC_is_marked(block);
}

const SeaxWord *seax_collector_unmark(uintptr_t address) {
    const SeaxWord *block = running ? GC_base((void *)address) : NULL;
    if (!block || !GC_is_marked(block))
        return NULL;
    GC_clear_mark_bit(block);
    return block;
}

void seax_collector_mark_again(const SeaxWord *block) {
    GC_set_mark_bit(block);
}

size_t seax_collector_scanned_bytes(const SeaxWord *block) {
    size_t bytes;
    return GC_get_kind_and_size(block, &bytes) == GC_I_PTRFREE ? 0 : bytes;
}

void seax_collector_make_room(size_t bytes) {
    if (cycle_left > (long long)bytes && seax_budget_allows(bytes))
        return;
    room_wanted = bytes;
    cycle_left = 0;
    seax_stop_soon(&seax_local);
}

size_t seax_collector_take_room_wanted(void) {
    return atomic_exchange(&room_wanted, 0);
}

void seax_collector_count(size_t bytes) {
    static _Thread_local size_t uncounted;
    seax_budget_check();
    uncounted += bytes;
    if (uncounted < COUNTED_BYTES)
        return;
    long long left = atomic_fetch_sub(&cycle_left, (long long)uncounted) - (long long)uncounted;
    uncounted = 0;
    if (left <= 0)
        seax_stop_soon(&seax_local);
}

void seax_collector_uncount(size_t bytes) {
    cycle_left += (long long)bytes;
}

bool seax_collector_has(uintptr_t address) {
    return GC_is_heap_ptr((void *)address);
}

typedef struct {
    size_t bytes;
    int kind;
    SeaxWord **lists;
    size_t count;
} Request;

static void *allocate(void *argument) {
    const Request *request = argument;
    return request->kind == GC_I_PTRFREE ? GC_malloc_atomic(request->bytes)
                                         : GC_malloc(request->bytes);
}

void *seax_collector_new(size_t bytes, bool scanned) {
    // A large request that would take the heaps past their limit is refused before they grow.
    if (bytes >= LEAST_CYCLE_BYTES && !seax_budget_allows(bytes)) {
        seax_mappings_release_spares();
        if (!seax_budget_allows(bytes) && bytes > GC_get_free_bytes())
            seax_out_of_memory();
    }
    void *block = call_collector(
        allocate, &(Request){.bytes = bytes, .kind = scanned ? GC_I_NORMAL : GC_I_PTRFREE});
    if (!block)
        seax_out_of_memory();
    if (!scanned && bytes >= SEAX_HUGE_PAGE_BYTES) // nothing has touched it yet
        seax_prefer_huge_pages(block, bytes);
    seax_collector_count(bytes);
    return block;
}

static void *release(void *block) {
    GC_free(block);
    return NULL;
}

void seax_collector_free(void *block, size_t bytes) {
    call_collector(release, block);
    seax_collector_uncount(bytes);
}

// Left to itself the collector would grow its heap in small pages, and take a fault for each. It
// does not say where new memory lies, so that is found by allocating all of it, untouched, for a
// moment.
static void grow_in_huge_pages(void) {
    seax_mappings_release_spares();
    size_t bytes =
        least(greatest(heap_bytes / GROWTH_SHARE, LEAST_GROWTH_BYTES), MOST_GROWTH_BYTES) &
        -(size_t)SEAX_HUGE_PAGE_BYTES;
    void *memory = seax_budget_allows(bytes) && GC_expand_hp(bytes)
                       ? GC_malloc_atomic_ignore_off_page(bytes)
                       : NULL;
    if (memory)
        seax_prefer_huge_pages(memory, bytes);
    GC_free(memory);
}

static void *allocate_lists(void *argument) {
    const Request *request = argument;
    static pthread_mutex_t growing = PTHREAD_MUTEX_INITIALIZER;
    if (heap_bytes >= SMALL_HEAP_BYTES && GC_get_free_bytes() < request->count * LIST_BYTES &&
        !GC_get_unmapped_bytes() && pthread_mutex_trylock(&growing) == 0) {
        grow_in_huge_pages();
        pthread_mutex_unlock(&growing);
    }
    for (size_t i = 0; i < request->count; i++) {
        GC_generic_malloc_many(request->bytes, request->kind, (void **)&request->lists[i]);
        if (!request->lists[i])
            seax_heaps_full();
    }
    return NULL;
}

void seax_collector_new_lists(size_t size_class, SeaxWord **lists, size_t count) {
    int kind = size_class >= SEAX_UNSCANNED ? GC_I_PTRFREE : GC_I_NORMAL;
    call_collector(allocate_lists,
                   &(Request){size_class % SEAX_UNSCANNED * SEAX_GRANULE, kind, lists, count});
    seax_collector_count(count * LIST_BYTES);
}

static void *allocate_root(void *bytes) {
    return GC_malloc_uncollectable(*(size_t *)bytes);
}

void *seax_collector_new_root(size_t bytes) {
    void *root = call_collector(allocate_root, &bytes);
    if (!root)
        seax_out_of_memory();
    return root;
}

void seax_collector_free_root(void *root) {
    call_collector(release, root);
}

static void *add_link(void *link) {
    return GC_general_register_disappearing_link(link, *(void **)link) == GC_NO_MEMORY ? NULL
                                                                                       : link;
}

void seax_collector_watch(void **link, void *block) {
    *link = block;
    if (!call_collector(add_link, link))
        seax_heaps_full();
}

static void *remove_link(void *link) {
    GC_unregister_disappearing_link(link);
    return NULL;
}

void seax_collector_unwatch(void **link) {
    call_collector(remove_link, link);
}

size_t seax_collector_collections(void) {
    return collections;
}

static void *get_free_bytes(void *bytes) {
    *(size_t *)bytes = GC_get_free_bytes();
    return NULL;
}

size_t seax_collector_free_bytes(void) {
    size_t bytes = 0;
    call_collector(get_free_bytes, &bytes);
    return bytes;
}

size_t seax_collector_heap_bytes(void) {
    return heap_bytes;
}

size_t seax_collector_peak_bytes(void) {
    return peak_bytes + seax_mappings_peak_bytes() + seax_rows_peak_bytes();
}
