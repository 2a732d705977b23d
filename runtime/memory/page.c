#include "memory/page.h"

#include <endian.h>
#include <string.h>

#if defined(__SANITIZE_THREAD__)
#define READS_BYTEWISE 1
#elif defined(__has_feature)
#define READS_BYTEWISE __has_feature(thread_sanitizer)
#else
#define READS_BYTEWISE 0
#endif

enum { PROBES = 8, MOST_FAILED_PROBES = 1, MOST_RUNS = 48 };

static const uint64_t EIGHT_FREE = 0x0101010101010101U;

static _Atomic bool *map_of(const SeaxPage *page) {
    return (_Atomic bool *)((uintptr_t)page + SEAX_MAP_OFFSET);
}

static bool is_free(const SeaxPage *page, size_t index) {
    return atomic_load_explicit(&map_of(page)[index], memory_order_acquire);
}

// The bytes of the map from a multiple of eight on, the first in the lowest bits. The caller adds
// an acquire fence. Processors order such a load as they do those of its bytes, but C does not say
// so, and ThreadSanitizer knows neither that nor fences.
static uint64_t eight_at(const SeaxPage *page, size_t index) {
    const _Atomic uint64_t *eight = (const _Atomic uint64_t *)(map_of(page) + index);
    return le64toh(atomic_load_explicit(eight, memory_order_relaxed));
}

// A byte that is set stays set until the owner clears it, so a stale answer only misses blocks.
// memchr will not do: it may load a byte twice, and be lost if that has changed.
static uint32_t find(const SeaxPage *page, uint32_t from, bool free) {
    if (READS_BYTEWISE || from == page->end) {
        while (from < page->end && is_free(page, from) != free)
            from++;
        return from;
    }
    uint64_t unwanted = free ? 0 : EIGHT_FREE;
    uint32_t index = from - from % 8;
    uint64_t found = (eight_at(page, index) ^ unwanted) & UINT64_MAX << from % 8 * 8;
    while (!found && (index += 8) < page->end)
        found = eight_at(page, index) ^ unwanted;
#if !READS_BYTEWISE
    atomic_thread_fence(memory_order_acquire);
#endif
    index += found ? (uint32_t)__builtin_ctzll(found) / 8 : 0;
    return index < page->end ? index : page->end;
}

void seax_page_format(SeaxPage *page, SeaxPool pool, size_t words) {
    size_t bytes = words * sizeof(SeaxWord);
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
    for (; !READS_BYTEWISE && index + 8 <= page->end; index += 8)
        count += eight_at(page, index) * EIGHT_FREE >> 56; // the sum of its bytes
    for (; index < page->end; index++)
        count += is_free(page, index);
#if !READS_BYTEWISE
    atomic_thread_fence(memory_order_acquire);
#endif
    return count;
}

bool seax_page_seems_free(const SeaxPage *page) {
    if (page->runs > MOST_RUNS)
        return false;
    size_t stride = (page->end - page->first) / PROBES;
    size_t failed = 0;
    for (size_t probe = 0; probe < PROBES && failed <= MOST_FAILED_PROBES; probe++)
        failed += !is_free(page, page->first + probe * stride + stride / 2);
    return failed <= MOST_FAILED_PROBES;
}
