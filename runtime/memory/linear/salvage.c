#include "memory/linear/salvage.h"

#include <stdlib.h>
#include <string.h>

#include "memory/collected/collector.h"
#include "memory/linear/depot.h"
#include "memory/linear/large.h"
#include "schedule/budget.h"
#include "schedule/input.h"
#include "schedule/scheduler.h"
#include "system/fatal.h"

// A smaller heap is not worth a pause.
enum { LEAST_BYTES = 8 << 20 };

// The bytes of a page's map, of which the third is used only here.
enum { TAKEN, FREE, REACHED };

static _Atomic bool has_lost, due;
static _Atomic size_t next_size = LEAST_BYTES;

// If the count has not been down to zero since the pools were last looked at, a task may be lost.
static _Atomic long dormant;
static _Atomic bool none_was_dormant = true;

typedef struct {
    const SeaxWord **items;
    size_t count, capacity;
} Blocks;

// Those of the pools wait here until their words are looked at. The collector's stay in their list,
// since their marks must be put back.
static Blocks waiting, collected;

void seax_salvage_note_loss(void) {
    if (!has_lost)
        has_lost = true;
}

void seax_salvage_note_dormant(int change) {
    if (atomic_fetch_add(&dormant, change) + change == 0)
        none_was_dormant = true;
}

bool seax_salvage_due_at(size_t bytes) {
    if (bytes < next_size)
        return due;
    if (has_lost || !atomic_exchange(&none_was_dormant, dormant == 0))
        due = true;
    else
        next_size = bytes + bytes / 2;
    return due;
}

bool seax_salvage_due(void) {
    return due;
}

static SeaxPage *page_of(const void *block) {
    return (SeaxPage *)((uintptr_t)block / SEAX_PAGE_BYTES * SEAX_PAGE_BYTES);
}

static uint8_t *map_of(const SeaxPage *page) {
    return (uint8_t *)page + SEAX_MAP_OFFSET;
}

static void push(Blocks *blocks, const SeaxWord *block) {
    if (blocks->count == blocks->capacity) {
        blocks->capacity = 2 * blocks->capacity + 1;
        const SeaxWord **larger = realloc(blocks->items, blocks->capacity * sizeof *larger);
        if (!larger)
            seax_heaps_full();
        blocks->items = larger;
    }
    blocks->items[blocks->count++] = block;
}

// The address may be anywhere in the block, as that of a hole is.
static void reach(uintptr_t address) {
    if (address < SEAX_IMMEDIATE_LIMIT || address >> SEAX_ADDRESS_BITS)
        return;
    const SeaxPage *page = seax_depot_page_at(address);
    if (!page) {
        const SeaxWord *block = seax_collector_unmark(address);
        if (block)
            push(&collected, block);
        return;
    }
    size_t index = address % SEAX_PAGE_BYTES / sizeof(SeaxWord) / page->words;
    if (index >= page->first && index < page->end && map_of(page)[index] == TAKEN) {
        map_of(page)[index] = REACHED;
        push(&waiting, (const SeaxWord *)page + index * page->words);
    }
}

static void reach_from(const void *root, size_t bytes) {
    for (size_t i = 0; i < bytes / sizeof(SeaxWord); i++) {
        SeaxWord word;
        memcpy(&word, (const SeaxWord *)root + i, sizeof word);
        reach(word);
    }
}

// The blocks that a worker has been given and has yet to allocate.
static void take_back_runs(SeaxLocal *local) {
    for (SeaxPool pool = 0; pool < SEAX_POOLS; pool++) {
        for (size_t words = 1; words <= SEAX_SMALL_WORDS; words++) {
            SeaxRun *run = &local->linear[pool][words];
            for (; run->next != run->end; run->end -= words) {
                const SeaxPage *page = page_of(run->next);
                map_of(page)[(size_t)(run->end - (const SeaxWord *)page) / words - 1] = FREE;
            }
        }
    }
}

static void free_the_rest(SeaxPage *page, void *unused) {
    (void)unused;
    for (size_t i = page->first; i < page->end; i++) {
        if (map_of(page)[i] == TAKEN)
            seax_free(seax_pool_is_scanned(page->pool) ? SEAX_SCANNED : SEAX_PLAIN,
                      (SeaxWord *)page + i * page->words, page->words);
        else if (map_of(page)[i] == REACHED)
            map_of(page)[i] = TAKEN;
    }
}

// Every task that can still matter is reached from the scheduler, or through a cell from one that
// is. The way may lead through the collector's blocks. Its own verdict will not do, since it takes
// all that lies in a scanned pool for live.
static void *mark(void *unused) {
    reach_from(&seax_scheduler, sizeof seax_scheduler);
    reach_from(seax_scheduler.workers, seax_scheduler.worker_count * sizeof(SeaxWorker));
    reach((uintptr_t)seax_input_waiter());
    seax_large_each(reach_from);
    for (size_t done = 0; waiting.count || done < collected.count;) {
        bool is_pooled = waiting.count > 0;
        const SeaxWord *block =
            is_pooled ? waiting.items[--waiting.count] : collected.items[done++];
        reach_from(block, is_pooled ? page_of(block)->words * sizeof *block
                                    : seax_collector_scanned_bytes(block));
    }
    for (size_t i = 0; i < collected.count; i++)
        seax_collector_mark_again(collected.items[i]);
    free(waiting.items);
    free(collected.items);
    waiting = collected = (Blocks){0};
    return unused;
}

void seax_salvage(void) {
    for (size_t i = 0; i < seax_scheduler.worker_count; i++)
        if (seax_scheduler.workers[i].local && !seax_scheduler.workers[i].lost_pages)
            take_back_runs(seax_scheduler.workers[i].local);
    seax_collector_with_marks(mark);
    seax_depot_each_page(free_the_rest, NULL);
    seax_depot_recount();
    due = false;
}

// The work was in proportion to all that is in use, so as much again must be allocated before more.
void seax_salvage_plan_next(void) {
    size_t in_use = (size_t)seax_budget_in_use();
    next_size = 2 * in_use > LEAST_BYTES ? 2 * in_use : LEAST_BYTES;
}
