#include "budget.h"

#include <seax/local.h>
#include <stdatomic.h>
#include <unistd.h>

#include "cgroup.h"
#include "fatal.h"

enum {
    LEAST_ALLOWANCE = 16 << 20,
    UNCHECKED_BYTES = 32 << 20, // a program that stays below this never reads the limits
};

// Updates may cross, which moves an epoch's start a little and harms nothing.
static _Atomic long long in_use, last_low;
static _Atomic unsigned current_epoch;

static _Atomic size_t reserved, reservable;

static _Thread_local unsigned task_epoch;
static _Thread_local bool exceeded;

bool seax_budget_add(long long bytes) {
    long long used = atomic_fetch_add(&in_use, bytes) + bytes;
    long long low = last_low;
    // Growing with the heap, the allowance stops useful tasks only a logarithmic number of times.
    long long allowance = low / 2 > LEAST_ALLOWANCE ? low / 2 : LEAST_ALLOWANCE;
    bool too_far = used > low + allowance;
    if (too_far)
        current_epoch++;
    if (too_far || used < low)
        last_low = used;
    return too_far;
}

unsigned seax_budget_epoch(void) {
    return current_epoch;
}

void seax_budget_enter(unsigned epoch) {
    task_epoch = epoch;
    exceeded = false;
}

void seax_budget_check(void) {
    if (task_epoch == current_epoch)
        return;
    exceeded = true;
    atomic_store_explicit(&seax_local.stack_limit, UINTPTR_MAX, memory_order_relaxed);
}

bool seax_budget_exceeded(void) {
    return exceeded;
}

static size_t reservable_bytes(void) {
    double machine = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
    double group = seax_cgroup_bytes(SEAX_OWN_CGROUPS);
    // The rest is for the collector's tables, the stacks and the kernel.
    return (size_t)(0.85 * (group < machine ? group : machine));
}

void seax_budget_reserve(size_t bytes) {
    size_t total = atomic_fetch_add(&reserved, bytes) + bytes;
    if (total < UNCHECKED_BYTES)
        return;
    if (!reservable)
        reservable = reservable_bytes();
    if (total > reservable)
        seax_out_of_memory();
}
