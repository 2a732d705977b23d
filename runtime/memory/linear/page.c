#include "memory/linear/page.h"

#include <string.h>

#include "memory/byte_map.h"

enum { PROBES = 8, MOST_FAILED_PROBES = 1, MOST_RUNS = 48 };

static _Atomic bool *map_of(const SeaxPage *page) {
    return (_Atomic bool *)((uintptr_t)page + SEAX_MAP_OFFSET);
}

static bool is_free(const SeaxPage *page, size_t index) {
    return atomic_load_explicit(&map_of(page)[index], memory_order_acquire);
}

static uint64_t eight_at(const SeaxPage *page, size_t index) {
    return seax_eight_bytes(map_of(page) + index);
}

// A byte that is set stays set until the owner clears it, so a stale answer only misses blocks.
// memchr will not do: it may load a byte twice, and be lost if that has changed.
static uint32_t find(const SeaxPage *page, uint32_t from, bool free) {
    if (from == page->end)
        return from;
    uint64_t unwanted = free ? 0 : SEAX_EIGHT_ONES;
    uint32_t index = from - from % 8;
    uint64_t found = (eight_at(page, index) ^ unwanted) & UINT64_MAX << from % 8 * 8;
    while (!found && (index += 8) < page->end)
        found = eight_at(page, index) ^ unwanted;
    seax_acquire_bytes();
    index += found ? (uint32_t)__builtin_ctzll(found) / 8 : 0;
    return index < page->end ? index : page->end;
}

void seax_page_format(SeaxPage *page, SeaxPool pool, size_t words) {
    size_t bytes = words * sizeof(SeaxWord);
    page->discarded = false;
    page->pool = pool;
    page->words = (uint32_t)words;
    page->end = (uint32_t)(SEAX_PAGE_BYTES / bytes);
    page->first = (uint32_t)((SEAX_MAP_OFFSET + page->end + bytes - 1) / bytes);
    seax_page_rewind(page);
    if (SEAX_POISONS)
        __asan_unpoison_memory_region(page, page->first * bytes);
    memset(map_of(page), true, page->end);
}

void seax_page_rewind(SeaxPage *page) {
    page->cursor = page->first;
    page->runs = 0;
}

SeaxRun seax_page_take_run(SeaxPage *page) {
    page->runs++;
    uint32_t start = find(page, page->cursor, true);
    page->cursor = find(page, start, false);
    memset(map_of(page) + start, false, page->cursor - start);
    SeaxWord *words = (SeaxWord *)page;
    return (SeaxRun){words + start * page->words, words + page->cursor * page->words};
}

size_t seax_page_free_blocks(const SeaxPage *page) {
    size_t count = 0;
    size_t index = page->first;
    for (; index % 8 != 0; index++)
        count += is_free(page, index);
    for (; index + 8 <= page->end; index += 8)
        count += seax_sum_of_bytes(eight_at(page, index));
    for (; index < page->end; index++)
        count += is_free(page, index);
    seax_acquire_bytes();
    return count;
}

bool seax_page_had_short_runs(const SeaxPage *page) {
    return page->runs > MOST_RUNS;
}

bool seax_page_seems_free(const SeaxPage *page) {
    if (seax_page_had_short_runs(page))
        return false;
    size_t stride = (page->end - page->first) / PROBES;
    size_t failed = 0;
    for (size_t probe = 0; probe < PROBES && failed <= MOST_FAILED_PROBES; probe++)
        failed += !is_free(page, page->first + probe * stride + stride / 2);
    return failed <= MOST_FAILED_PROBES;
}
