#include "memory/upkeep.h"

#include "memory/collected/collector.h"
#include "memory/collected/free_map.h"
#include "memory/collected/mapped.h"
#include "memory/collected/supply.h"
#include "memory/linear/depot.h"
#include "memory/linear/salvage.h"
#include "schedule/budget.h"
#include "schedule/scheduler.h"

// Only a collection can give back the collector's pages. It is worth one for this many idle bytes.
enum { LEAST_IDLE_BYTES = 32 << 20 };

// Trimming sweeps the whole linear heap, which is worth it for an array of this fraction of its
// size.
enum { TRIMMED_SHARE = 4 };

static bool has_idle_blocks;

bool seax_memory_due(void) {
    return seax_collector_due() || seax_salvage_due();
}

// Blocks that were freed by hand cannot be reached, so the collector will find them again. Nobody
// else may then still take them for free.
static void collect(size_t room_wanted, bool gives_back) {
    seax_free_map_clear();
    seax_collector_collect(room_wanted, gives_back);
}

// The collector takes the pools for roots, so one small lost block can keep any amount of its heap.
// It must look again once that block is free.
static void salvage(size_t room_wanted) {
    seax_salvage();
    if (seax_collector_running())
        collect(room_wanted, false);
    seax_salvage_plan_next();
}

void seax_memory_reclaim(void) {
    size_t wanted = seax_collector_take_room_wanted();
    if (seax_collector_running()) {
        for (size_t i = 0; i < seax_scheduler.worker_count; i++)
            if (seax_scheduler.workers[i].local)
                seax_supply_take_back(seax_scheduler.workers[i].local);
        collect(wanted, has_idle_blocks || !seax_budget_allows(wanted));
        has_idle_blocks = false;
    }
    if (seax_salvage_due_at(seax_depot_bytes() ? (size_t)seax_budget_in_use() : 0))
        salvage(wanted);
    // A huge array is about to be made. Free linear pages cannot serve it, but the system can use
    // them.
    if (wanted >= seax_depot_bytes() / TRIMMED_SHARE || !seax_budget_allows(wanted))
        seax_depot_trim(true);
}

void seax_memory_trim(void) {
    seax_depot_trim(false);
    seax_mappings_release_spares();
    has_idle_blocks = seax_free_map_idle_bytes() >= LEAST_IDLE_BYTES;
    if (has_idle_blocks)
        seax_collector_make_due();
}

void seax_memory_release_all(void) {
    seax_depot_unmap();
    collect(0, false);
    collect(0, true);
    seax_mappings_release_spares();
}
