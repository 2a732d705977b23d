#include "support/arena.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#if defined(__has_feature) && !defined(__SANITIZE_ADDRESS__)
#if __has_feature(address_sanitizer)
#define ADDRESS_SANITIZER
#endif
#endif

// AddressSanitizer sees only whole blocks, unless it is told of the gaps between their pieces.
#if defined(ADDRESS_SANITIZER) || defined(__SANITIZE_ADDRESS__)
#include <sanitizer/asan_interface.h>
enum { GAP_BYTES = 16 };
#else
#define ASAN_POISON_MEMORY_REGION(address, size) ((void)0)
#define ASAN_UNPOISON_MEMORY_REGION(address, size) ((void)0)
enum { GAP_BYTES = 0 };
#endif

// Each shared block is as large as all before it, within these bounds.
enum { SMALLEST_BLOCK_BYTES = 64 << 10, LARGEST_BLOCK_BYTES = 16 << 20 };
enum { HUGE_PAGE_BYTES = 2 << 20 };

typedef struct Block {
    struct Block *previous;
    char bytes[];
} Block;

struct Arena {
    Block *blocks;
    char *next;
    size_t room, shared_bytes;
};

static void *zeroed_or_exit(size_t size) {
    void *memory = calloc(1, size);
    if (!memory) {
        fputs("seax: error: out of memory\n", stderr);
        exit(1);
    }
    return memory;
}

// Page faults would otherwise take half the time of a large compilation.
static void prefer_huge_pages(char *bytes, size_t size) {
    size_t skipped = -(uintptr_t)bytes % HUGE_PAGE_BYTES;
    if (size >= skipped + HUGE_PAGE_BYTES)
        madvise(bytes + skipped, (size - skipped) / HUGE_PAGE_BYTES * HUGE_PAGE_BYTES,
                MADV_HUGEPAGE);
}

static char *add_block(Arena *arena, size_t size) {
    Block *block = zeroed_or_exit(sizeof(Block) + size);
    prefer_huge_pages(block->bytes, size);
    block->previous = arena->blocks;
    arena->blocks = block;
    return block->bytes;
}

static size_t next_block_bytes(const Arena *arena) {
    if (arena->shared_bytes < SMALLEST_BLOCK_BYTES)
        return SMALLEST_BLOCK_BYTES;
    return arena->shared_bytes < LARGEST_BLOCK_BYTES ? arena->shared_bytes : LARGEST_BLOCK_BYTES;
}

static void start_shared_block(Arena *arena) {
    arena->room = next_block_bytes(arena);
    arena->next = add_block(arena, arena->room);
    arena->shared_bytes += arena->room;
    ASAN_POISON_MEMORY_REGION(arena->next, arena->room);
}

Arena *arena_new(void) {
    return zeroed_or_exit(sizeof(Arena));
}

void arena_free(Arena *arena) {
    while (arena->blocks) {
        Block *block = arena->blocks;
        arena->blocks = block->previous;
        free(block);
    }
    free(arena);
}

void *arena_alloc(Arena *arena, size_t size) {
    size_t taken = (size + GAP_BYTES + ARENA_ALIGNMENT - 1) & ~(size_t)(ARENA_ALIGNMENT - 1);
    if (taken >= arena->room) {
        if (taken > next_block_bytes(arena) / 4)
            return add_block(arena, size);
        start_shared_block(arena);
    }
    void *memory = arena->next;
    arena->next += taken;
    arena->room -= taken;
    ASAN_UNPOISON_MEMORY_REGION(memory, size);
    return memory;
}

void *arena_copy(Arena *arena, const void *bytes, size_t size) {
    void *copy = arena_alloc(arena, size);
    return size ? memcpy(copy, bytes, size) : copy;
}

char *arena_string(Arena *arena, const char *bytes, size_t length) {
    char *copy = arena_alloc(arena, length + 1);
    return length ? memcpy(copy, bytes, length) : copy;
}

char *arena_vformat(Arena *arena, const char *format, va_list arguments) {
    va_list again;
    va_copy(again, arguments);
    size_t size = (size_t)vsnprintf(NULL, 0, format, again) + 1;
    va_end(again);
    char *text = arena_alloc(arena, size);
    vsnprintf(text, size, format, arguments);
    return text;
}

char *arena_format(Arena *arena, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *text = arena_vformat(arena, format, arguments);
    va_end(arguments);
    return text;
}
