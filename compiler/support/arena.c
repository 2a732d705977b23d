#include "support/arena.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>

// Each shared block is as large as all before it, within these bounds.
enum { SMALLEST_BLOCK_BYTES = 64 << 10, LARGEST_BLOCK_BYTES = 16 << 20 };
enum { HUGE_PAGE_BYTES = 2 << 20 };

typedef struct ArenaBlock {
    struct ArenaBlock *previous;
    char bytes[];
} Block;

void exit_out_of_memory(void) {
    fputs("seax: error: out of memory\n", stderr);
    exit(1);
}

static void *zeroed_or_exit(size_t size) {
    void *memory = calloc(1, size);
    if (!memory)
        exit_out_of_memory();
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
    ARENA_FORBID(arena->next, arena->room);
}

Arena *arena_new(void) {
    return zeroed_or_exit(sizeof(Arena));
}

static void free_blocks(Arena *arena) {
    while (arena->blocks) {
        Block *block = arena->blocks;
        arena->blocks = block->previous;
        free(block);
    }
}

void arena_free(Arena *arena) {
    free_blocks(arena);
    free(arena);
}

void arena_clear(Arena *arena) {
    if (!arena->shared_bytes || arena->blocks->previous) {
        free_blocks(arena);
        *arena = (Arena){0};
        return;
    }
    size_t used = arena->shared_bytes - arena->room;
    arena->next = arena->blocks->bytes;
    arena->room = arena->shared_bytes;
    ARENA_ALLOW(arena->next, used);
    memset(arena->next, 0, used);
    ARENA_FORBID(arena->next, used);
}

void *arena_alloc_in_new_block(Arena *arena, size_t size) {
    if (size > next_block_bytes(arena) / 4)
        return add_block(arena, size);
    start_shared_block(arena);
    return arena_alloc(arena, size);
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
