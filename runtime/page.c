#include "page.h"

#include <string.h>

#if defined(__SANITIZE_THREAD__)
#define READS_BYTEWISE 1
#elif defined(__has_feature)
#define READS_BYTEWISE __has_feature(thread_sanitizer)
#else
#define READS_BYTEWISE 0
#endif

enum { PROBES = 8, MOST_FAILED_PROBES = 1 };

static _Atomic bool *map_of(const SeaxPage *page) {
    return (_Atomic bool *)((uintptr_t)page + SEAX_MAP_OFFSET);
}

static bool is_free(const SeaxPage *page, size_t index) {
    return atomic_load_explicit(&map_of(page)[index], memory_order_acquire);
}

// Reading many bytes at once is sound, since a byte that is set stays set until the owner clears
// it, but only the loads of single bytes are atomic in C's eyes, and so in ThreadSanitizer's.
static uint32_t find(const SeaxPage *page, uint32_t from, bool free) {
    if (READS_BYTEWISE) {
        while (from < page->end && is_free(page, from) != free)
            from++;
        return from;
    }
    const char *map = (const char *)map_of(page);
    const char *found = memchr(map + from, free, page->end - from);
#if !READS_BYTEWISE
    atomic_thread_fence(memory_order_acquire);
#endif
    return found ? (uint32_t)(found - map) : page->end;
}

void seax_page_format(SeaxPage *page, SeaxPool pool, size_t words) {
    size_t bytes = words * sizeof(SeaxWord);
    page->pool = pool;
    page->words = (uint32_t)words;
    page->end = (uint32_t)(SEAX_PAGE_BYTES / bytes);
    page->first = page->cursor = (uint32_t)((SEAX_MAP_OFFSET + page->end + bytes - 1) / bytes);
    if (SEAX_POISONS)
        __asan_unpoison_memory_region(page, SEAX_MAP_OFFSET + page->end);
    memset(map_of(page), true, page->end);
}

SeaxRun seax_page_take_run(SeaxPage *page) {
    uint32_t start = find(page, page->cursor, true);
    page->cursor = find(page, start, false);
    memset(map_of(page) + start, false, page->cursor - start);
    SeaxWord *words = (SeaxWord *)page;
    return (SeaxRun){words + start * page->words, words + page->cursor * page->words};
}

size_t seax_page_free_blocks(const SeaxPage *page) {
    size_t count = 0;
    size_t index = page->first;
    for (uint64_t eight; !READS_BYTEWISE && index + sizeof eight <= page->end;
         index += sizeof eight) {
        memcpy(&eight, map_of(page) + index, sizeof eight);
        count += eight * 0x0101010101010101U >> 56; // the sum of its bytes
    }
    for (; index < page->end; index++)
        count += is_free(page, index);
#if !READS_BYTEWISE
    atomic_thread_fence(memory_order_acquire);
#endif
    return count;
}

bool seax_page_seems_free(const SeaxPage *page) {
    size_t stride = (page->end - page->first) / PROBES;
    size_t failed = 0;
    for (size_t probe = 0; probe < PROBES && failed <= MOST_FAILED_PROBES; probe++)
        failed += !is_free(page, page->first + probe * stride + stride / 2);
    return failed <= MOST_FAILED_PROBES;
}
