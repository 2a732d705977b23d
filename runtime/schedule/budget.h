// Keeps work that nobody needs from filling the memory.
//
// In `big <- endless_tree(); work()`, an idle worker would build the tree until the memory ran out,
// although the result does not depend on it. We cannot know which futures will be read later, so we
// let them all run, but only while the heaps have not grown by much.
//
// The heaps report how much is in use. Whenever that has risen too far above its last low, a
// counter called the epoch goes up. Each task is stamped with the epoch in which it, or the task
// that it was split from, was last needed (see scheduler.h). A task that allocates with an old
// stamp is put to sleep. If the result later waits for it, it wakes with a new stamp.
#ifndef SEAX_RUNTIME_SCHEDULE_BUDGET_H
#define SEAX_RUNTIME_SCHEDULE_BUDGET_H

#include <stdbool.h>
#include <stddef.h>

// Notes that the memory in use has changed by `bytes`, which may be negative. Returns whether that
// has begun a new epoch.
bool seax_budget_add(long long bytes);
long long seax_budget_in_use(void);
unsigned seax_budget_epoch(void);

// A worker calls this with the epoch of the task that it is about to run.
void seax_budget_enter(unsigned epoch);

// Called on the slow path of every allocator. Makes the task stop if its epoch has passed.
void seax_budget_check(void);

// Whether seax_budget_check has found the task's epoch past, since seax_budget_enter.
bool seax_budget_exceeded(void);

// ---- The hard limit, which holds for needed tasks too.

// The most bytes that the heaps may take. It follows from the least of the machine's memory, the
// control group's limit and the limit on the address space.
size_t seax_budget_limit(void);

// Whether the heaps may grow by that much.
bool seax_budget_allows(size_t bytes);

// Counts memory that a heap takes from the system, or gives back. Taking more than the limit ends
// the program with a message, since the kernel might otherwise kill it without one.
void seax_budget_reserve(size_t bytes);
void seax_budget_release(size_t bytes);

#endif
