// Keeps work that nobody needs from filling the memory.
//
// The heaps report how much is in use. Whenever that has risen too far above its last low, a new
// epoch begins. A task belongs to the epoch in which it, or the task that it was split from, was
// last needed; one from an earlier epoch that allocates is put to sleep until it is needed.
#ifndef SEAX_RUNTIME_SCHEDULE_BUDGET_H
#define SEAX_RUNTIME_SCHEDULE_BUDGET_H

#include <stdbool.h>
#include <stddef.h>

// Returns whether a new epoch has begun.
bool seax_budget_add(long long bytes);
long long seax_budget_in_use(void);
unsigned seax_budget_epoch(void);

// Says which epoch the calling worker's task belongs to.
void seax_budget_enter(unsigned epoch);

// Called on the slow path of every allocator. Makes the task stop if its epoch has passed.
void seax_budget_check(void);

// Whether a check has failed since the task entered.
bool seax_budget_exceeded(void);

// The most that the heaps may take of the machine, the control group and the address space.
size_t seax_budget_limit(void);

// Whether the heaps may grow by that much.
bool seax_budget_allows(size_t bytes);

// Ends the program if the heaps are about to pass the limit, where the kernel might kill it
// without a word.
void seax_budget_reserve(size_t bytes);
void seax_budget_release(size_t bytes);

#endif
