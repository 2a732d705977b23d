#include "schedule/budget.h"

#include <seax/local.h>
#include <stdatomic.h>
#include <sys/resource.h>
#include <unistd.h>

#include "system/cgroup.h"
#include "system/fatal.h"

enum {
    // The heaps may always grow by this many bytes within one epoch: enough that small programs
    // never have a task put to sleep, and little enough to waste on a future that nobody reads.
    LEAST_ALLOWANCE = 48 << 20,
    // Finding the hard limit means reading files, which would slow the start of every program. So
    // heaps smaller than this are taken to fit.
    UNCHECKED_BYTES = 32 << 20,
};

// No lock keeps these three in step. If two threads report at once, an epoch may begin a little
// early or late, which does no harm.
static _Atomic long long in_use, last_low;
static _Atomic unsigned current_epoch;

static _Atomic size_t reserved, limit;

static _Thread_local unsigned task_epoch;
static _Thread_local bool exceeded;

bool seax_budget_add(long long bytes) {
    long long used = atomic_fetch_add(&in_use, bytes) + bytes;
    long long low = last_low;
    // A large heap may grow by half. With a fixed allowance, a program that really needs 4 GB would
    // have its parallel tasks put to sleep some 85 times on the way; like this it is about 11.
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
    // The other 15% is left for the collector's tables, the stacks and the kernel.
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
