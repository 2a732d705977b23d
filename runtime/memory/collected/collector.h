// The Boehm collector, in whose heap lies all that is not linear: strings, the buffers of arrays,
// and the blocks of modes with weakening or contraction. It reclaims those that nobody has freed,
// which are mostly the shared ones. In a program that has none of these it is never started.
//
// It collects only when told to, on the timer's thread, while every worker has unwound its stack.
// So it scans no worker's stack or registers and sends no signals. That matters for streams: one
// stale pointer to an old cell would keep all the later ones alive.
#ifndef SEAX_RUNTIME_MEMORY_COLLECTED_COLLECTOR_H
#define SEAX_RUNTIME_MEMORY_COLLECTED_COLLECTOR_H

#include <pthread.h>
#include <seax/collected.h>

// Called on the timer's thread, before any worker starts.
void seax_collector_start(size_t marker_threads);
bool seax_collector_running(void);

// The same, in a process that is not the runtime's own, where timers come and go. The collector
// itself cannot end, so the first number of markers stays.
void seax_collector_attach(size_t marker_threads);
void seax_collector_detach(void);

// Whether other code in the process has started it.
bool seax_collector_is_taken(void);

// Runs a worker's thread, as one that the collector knows of but never stops. `lock` must be one
// that is held during every collection.
void seax_collector_run_worker(void *(*body)(void *), void *argument, pthread_mutex_t *lock);

// These do nothing if there is no collector.
void seax_collector_add_roots(void *start, size_t bytes);
void seax_collector_remove_roots(void *start, size_t bytes);

// ---- When to collect

// Whether enough has been allocated. The worker that crosses the mark stops at its next poll.
bool seax_collector_due(void);
void seax_collector_make_due(void);

// Makes a collection due if that many bytes more would cross the mark, or the limit on the heaps.
void seax_collector_make_room(size_t bytes);

// The bytes for which that was done since the last call, or zero.
size_t seax_collector_take_room_wanted(void);

// For memory outside its heap that only a collection would reclaim, and for freeing that by hand.
void seax_collector_count(size_t bytes);
void seax_collector_uncount(size_t bytes);

// On the timer's thread, while no other touches the heap, and all that they need is in the roots.
// The next is not due within `room` bytes. `gives_back` returns to the system all that is then
// free.
void seax_collector_collect(size_t room, bool gives_back);

// Whether the collection that is just ending has reached the block.
bool seax_collector_is_live(const void *block);

// Straight after a collection, each block that it has found is marked. Within `trace`, those marks
// may be borrowed to tell which blocks have been visited: the second function returns the block at
// an address and clears its mark, or else NULL. Each must be marked again before `trace` returns.
void seax_collector_with_marks(void *(*trace)(void *unused));
const SeaxWord *seax_collector_unmark(uintptr_t address);
void seax_collector_mark_again(const SeaxWord *block);

// The size of one of its blocks, or zero if that holds no pointers.
size_t seax_collector_scanned_bytes(const SeaxWord *block);

// ---- Memory. Any thread may ask for it.

// Whether the address is in its heap.
bool seax_collector_has(uintptr_t address);

// It is reclaimed once nothing points to it. If it is scanned, it is all zeros.
void *seax_collector_new(size_t bytes, bool scanned);
void seax_collector_free(void *block, size_t bytes);

// Lists of blocks of that class, each about a page's worth.
void seax_collector_new_lists(size_t size_class, SeaxWord **lists, size_t count);

// Memory that is scanned, and stays until it is freed.
void *seax_collector_new_root(size_t bytes);
void seax_collector_free_root(void *root);

// Sets `*link`, which lies outside the heap, to `block`; and to NULL once that has been reclaimed.
void seax_collector_watch(void **link, void *block);
void seax_collector_unwatch(void **link);

size_t seax_collector_collections(void);
size_t seax_collector_free_bytes(void);
size_t seax_collector_heap_bytes(void);
size_t seax_collector_peak_bytes(void);

#endif
