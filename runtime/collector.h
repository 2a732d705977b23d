// The Boehm collector, which owns strings and the cells of modes with weakening or contraction.
// In a program that has none of those it is never started, and these calls do the plain thing.
#ifndef SEAX_RUNTIME_COLLECTOR_H
#define SEAX_RUNTIME_COLLECTOR_H

#include <seax/heap.h>

// Called on the main thread, before any other is made.
void seax_collector_start(size_t marker_threads);
bool seax_collector_running(void);

// Lets the calling thread hold pointers into the heap, on its stack and in `seax_local`.
void seax_collector_adopt_thread(void);
void seax_collector_add_roots(void *start, size_t bytes);

// Runs `wait`, which must not touch the heap. Collections meanwhile leave the thread asleep.
void seax_collector_while_waiting(void *(*wait)(void *), void *argument);

// Memory that is scanned, and stays until it is freed.
void *seax_collector_new_root(size_t bytes);
void seax_collector_free_root(void *root);

// Memory that is reclaimed and never scanned.
void *seax_collector_new_bytes(size_t bytes);

void seax_collector_collect(void);

size_t seax_collector_collections(void);
size_t seax_collector_peak_bytes(void);

#endif
