// What is done for the heaps as a whole: on the timer's thread and under the scheduler's lock,
// where it does not say otherwise.
#ifndef SEAX_RUNTIME_MEMORY_UPKEEP_H
#define SEAX_RUNTIME_MEMORY_UPKEEP_H

#include <stdbool.h>
#include <stddef.h>

// Whether the workers should pause for seax_memory_reclaim. Any thread may ask.
bool seax_memory_due(void);

// For a worker that will soon need that much outside the collector's heap. Makes a collection due,
// if that heap has much to give back, or the limit on the heaps is near.
void seax_memory_make_way(size_t bytes);
void seax_memory_make_way_for_pools(size_t bytes); // under the depot's lock

// Collects garbage, and salvages if that is due. Only while no worker runs.
void seax_memory_reclaim(void);

// Gives the system the memory that has been free since the last call, which should be about a
// second ago. Workers may be running. It may make a collection due.
void seax_memory_trim(void);

// Gives back all that can be, once the workers of a library have ended.
void seax_memory_release_all(void);

#endif
