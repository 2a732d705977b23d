#include "memory/upkeep.h"

#include "memory/collected/collector.h"
#include "memory/collected/free_map.h"
#include "memory/collected/mapped.h"
#include "memory/collected/rows.h"
#include "memory/collected/supply.h"
#include "memory/linear/depot.h"
#include "memory/linear/salvage.h"
#include "schedule/budget.h"
#include "schedule/scheduler.h"

// Only a collection can give back the collector's pages. It is worth one for this many idle bytes.
enum { LEAST_IDLE_BYTES = 32 << 20 };

// Trimming sweeps the whole linear heap, which is worth it once other data needs this fraction of
// its size.
enum { TRIMMED_SHARE = 8 };

// The free map is read again when this fraction of the collector's heap has been asked for
// elsewhere. If as much is free, it is given back.
enum { RIVAL_SHARE = 4 };

static _Atomic bool has_idle_blocks;
static _Atomic size_t heap_at_last_trim; // the collector's

// Whether the collector's heap has doubled beside large pools, which may have free pages to give
// up.
static bool trim_due(void) {
    size_t heap = seax_collector_heap_bytes(), before = heap_at_last_trim;
    return heap >= LEAST_IDLE_BYTES && heap >= 2 * before && seax_depot_bytes() >= heap &&
           heap - before >= seax_depot_bytes() / TRIMMED_SHARE;
}

bool seax_memory_due(void) {
    return seax_collector_due() || seax_salvage_due() || trim_due();
}

void seax_memory_make_way(size_t bytes) {
    static _Atomic size_t asked;
    size_t heap = seax_collector_heap_bytes();
    if (heap >= LEAST_IDLE_BYTES && atomic_fetch_add(&asked, bytes) + bytes >= heap / RIVAL_SHARE) {
        asked = 0;
        size_t idle = seax_free_map_free_bytes() + seax_collector_free_bytes();
        if (idle >= LEAST_IDLE_BYTES && idle >= heap / RIVAL_SHARE) {
            has_idle_blocks = true;
            seax_collector_make_due();
            seax_stop_soon(&seax_local);
        }
    }
    if (seax_collector_running() && !seax_budget_allows(bytes))
        seax_collector_make_room(bytes);
}

// Dead arrays may be what fills the memory. A collection is cheap while they outweigh all else.
void seax_memory_make_way_for_pools(size_t bytes) {
    static size_t asked;
    size_t arrays = seax_mappings_bytes() + seax_rows_bytes();
    if (arrays >= LEAST_IDLE_BYTES && arrays >= seax_collector_heap_bytes() + seax_depot_bytes() &&
        (asked += bytes) >= arrays / RIVAL_SHARE) {
        asked = 0;
        seax_collector_make_due();
        seax_stop_soon(&seax_local);
    }
    seax_memory_make_way(bytes);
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
    // The collector's heap has grown, or a huge array is about to be made. Free linear pages can
    // serve neither, but the system can use them.
    size_t heap = seax_collector_heap_bytes();
    heap_at_last_trim = heap < heap_at_last_trim ? heap : heap_at_last_trim;
    if (wanted + heap - heap_at_last_trim >= seax_depot_bytes() / TRIMMED_SHARE ||
        !seax_budget_allows(wanted)) {
        seax_depot_trim(true);
        heap_at_last_trim = heap;
    }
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
    collect(0, true);
    seax_mappings_release_spares();
}
