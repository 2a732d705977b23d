#include "schedule/budget.h"

#include <seax/local.h>
#include <stdatomic.h>
#include <sys/resource.h>
#include <unistd.h>

#include "system/cgroup.h"
#include "system/fatal.h"

enum {
    LEAST_ALLOWANCE = 48 << 20,
    UNCHECKED_BYTES = 32 << 20, // a program that stays below this never reads the limits
};

// Updates may cross, which moves an epoch's start a little and harms nothing.
static _Atomic long long in_use, last_low;
static _Atomic unsigned current_epoch;

static _Atomic size_t reserved, limit;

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

long long seax_budget_in_use(void) {
    return in_use;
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
    seax_stop_soon(&seax_local);
}

bool seax_budget_exceeded(void) {
    return exceeded;
}

static double least(double a, double b) {
    return a < b ? a : b;
}

size_t seax_budget_limit(void) {
    if (limit)
        return limit;
    double machine = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
    struct rlimit addresses = {RLIM_INFINITY, RLIM_INFINITY};
    getrlimit(RLIMIT_AS, &addresses);
    double bytes =
        least(least(machine, seax_cgroup_bytes(SEAX_OWN_CGROUPS)), (double)addresses.rlim_cur);
    // The rest is for the collector's tables, the stacks and the kernel.
    limit = (size_t)(0.85 * bytes);
    return limit;
}

static bool is_past_limit(size_t total) {
    return total >= UNCHECKED_BYTES && total > seax_budget_limit();
}

bool seax_budget_allows(size_t bytes) {
    return !is_past_limit(bytes) && !is_past_limit(reserved + bytes);
}

void seax_budget_reserve(size_t bytes) {
    if (is_past_limit(atomic_fetch_add(&reserved, bytes) + bytes))
        seax_heaps_full();
}

void seax_budget_release(size_t bytes) {
    reserved -= bytes;
}
