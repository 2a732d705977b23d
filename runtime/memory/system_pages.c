#include "memory/system_pages.h"

#include <seax/heap.h>
#include <sys/mman.h>
#include <unistd.h>

#include "schedule/budget.h"

// One more page stays mapped after the end. The collector keeps the end address of each range that
// it scans where it can find it again. If one of its own blocks began right there, it would take
// that address for a pointer, and could keep a whole stream alive.
static size_t guard_bytes(void) {
    return (size_t)sysconf(_SC_PAGESIZE);
}

char *seax_map_pages(size_t bytes, bool huge_pages) {
    if (!seax_budget_allows(bytes))
        return NULL;
    size_t total = bytes + SEAX_HUGE_PAGE_BYTES;
    char *mapped = mmap(NULL, total, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (mapped == MAP_FAILED)
        return NULL;
    seax_budget_reserve(bytes);
    size_t before = -(uintptr_t)mapped % SEAX_HUGE_PAGE_BYTES;
    size_t kept = before + bytes + guard_bytes();
    if (before)
        munmap(mapped, before);
    if (kept < total)
        munmap(mapped + kept, total - kept);
    if (huge_pages)
        madvise(mapped + before, bytes, MADV_HUGEPAGE);
    return mapped + before;
}

void seax_unmap_pages(char *start, size_t bytes) {
    if (SEAX_POISONS)
        __asan_unpoison_memory_region(start, bytes);
    munmap(start, bytes + guard_bytes());
    seax_budget_release(bytes);
}

static void advise(void *start, size_t bytes, int advice) {
    size_t page_bytes = (size_t)sysconf(_SC_PAGESIZE);
    uintptr_t from = ((uintptr_t)start + page_bytes - 1) / page_bytes * page_bytes;
    uintptr_t to = ((uintptr_t)start + bytes) / page_bytes * page_bytes;
    if (from < to)
        madvise((void *)from, to - from, advice);
}

void seax_prefer_huge_pages(void *start, size_t bytes) {
    advise(start, bytes, MADV_HUGEPAGE);
}

void seax_discard_pages(void *start, size_t bytes) {
    advise(start, bytes, MADV_DONTNEED);
}
