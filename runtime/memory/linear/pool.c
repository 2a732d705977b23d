#include "memory/linear/pool.h"

#include <string.h>

#include "memory/linear/depot.h"
#include "memory/linear/large.h"
#include "schedule/budget.h"

// Most blocks die young, so a worker keeps its last pages, which are still in its cache, and tries
// them before it asks the depot.
enum { RECENT_PAGES = 6 };

// The first is the one being allocated from, and the last the oldest.
static _Thread_local SeaxPage *recent[SEAX_POOLS][SEAX_SMALL_WORDS + 1][RECENT_PAGES];

_Thread_local SeaxLocal seax_local;

static void turn_page(SeaxPage **pages, SeaxPool pool, size_t words) {
    size_t chosen = 0;
    while (chosen < RECENT_PAGES && pages[chosen] && !seax_page_seems_free(pages[chosen]))
        chosen++;
    SeaxPage *page = chosen < RECENT_PAGES ? pages[chosen] : NULL;
    if (page) {
        seax_page_rewind(page);
    } else {
        chosen = RECENT_PAGES - 1;
        page = seax_depot_exchange(pool, words, pages[chosen]);
        seax_budget_check();
    }
    memmove(pages + 1, pages, chosen * sizeof(SeaxPage *));
    pages[0] = page;
}

SeaxWord *seax_refill_linear(SeaxPool pool, size_t words) {
    SeaxPage **pages = recent[pool][words];
    SeaxRun run = pages[0] ? seax_page_take_run(pages[0]) : (SeaxRun){0};
    while (run.next == run.end) {
        turn_page(pages, pool, words);
        run = seax_page_take_run(pages[0]);
    }
    seax_local.linear[pool][words] = run;
    return run.next;
}

void seax_pool_forget(void) {
    memset(recent, 0, sizeof recent);
    memset(seax_local.linear, 0, sizeof seax_local.linear);
}

size_t seax_pool_blocks_taken(void) {
    return seax_depot_blocks_taken() + seax_large_blocks();
}

size_t seax_pool_blocks_spare(const SeaxLocal *local) {
    size_t count = 0;
    for (SeaxPool pool = SEAX_PLAIN; pool <= SEAX_SCANNED; pool++) {
        for (size_t words = 1; words <= SEAX_SMALL_WORDS; words++) {
            SeaxRun run = local->linear[pool][words];
            count += run.next ? (size_t)(run.end - run.next) / words : 0;
        }
    }
    return count;
}
