// The Boehm collector, which owns strings and the cells of modes with weakening or contraction. In
// a program that has none of those it is never started.
//
// It collects only when told to, on the timer's thread, while every worker has unwound its stack.
// So it scans no worker's stack or registers and sends no signals. That matters for streams: one
// stale pointer to an old cell would keep all the later ones alive.
#ifndef SEAX_RUNTIME_MEMORY_COLLECTOR_H
#define SEAX_RUNTIME_MEMORY_COLLECTOR_H

#include <seax/heap.h>

// Called on the timer's thread, before any worker starts.
void seax_collector_start(size_t marker_threads);
bool seax_collector_running(void);

// The same, in a process that is not the runtime's own, where timers come and go. The collector
// itself cannot end, so the first number of markers stays. Detaching gives back what memory it can.
void seax_collector_attach(size_t marker_threads);
void seax_collector_detach(void);

// Whether other code in the process has started it.
bool seax_collector_is_taken(void);

// These do nothing if there is no collector.
void seax_collector_add_roots(void *start, size_t bytes);
void seax_collector_remove_roots(void *start, size_t bytes);

// Whether enough has been allocated. The worker that crosses the mark stops at its next poll.
bool seax_collector_due(void);
void seax_collector_make_due(void);

// On the timer's thread, while no other touches the heap, and all that they need is in the roots.
void seax_collector_collect(void);

// Memory that is scanned, and stays until it is freed.
void *seax_collector_new_root(size_t bytes);
void seax_collector_free_root(void *root);

// Memory that is reclaimed and never scanned.
void *seax_collector_new_bytes(size_t bytes);

size_t seax_collector_collections(void);
size_t seax_collector_peak_bytes(void);

#endif
