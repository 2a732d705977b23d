// The compiler allocates from one arena and frees it whole, so no stage tracks ownership.
#ifndef SEAX_SUPPORT_ARENA_H
#define SEAX_SUPPORT_ARENA_H

#include <stdarg.h>
#include <stddef.h>
#include <string.h>

#if defined(__has_feature) && !defined(__SANITIZE_ADDRESS__)
#if __has_feature(address_sanitizer)
#define ARENA_SANITIZED
#endif
#endif

// AddressSanitizer sees only whole blocks, unless it is told of the gaps between their pieces.
#if defined(ARENA_SANITIZED) || defined(__SANITIZE_ADDRESS__)
#include <sanitizer/asan_interface.h>
#define ARENA_FORBID ASAN_POISON_MEMORY_REGION
#define ARENA_ALLOW ASAN_UNPOISON_MEMORY_REGION
enum { ARENA_GAP_BYTES = 16 };
#else
#define ARENA_FORBID(address, size) ((void)0)
#define ARENA_ALLOW(address, size) ((void)0)
enum { ARENA_GAP_BYTES = 0 };
#endif

typedef struct Arena {
    struct ArenaBlock *blocks;
    char *next; // in the block that small pieces share
    size_t room, shared_bytes;
} Arena;

Arena *arena_new(void);
void arena_free(Arena *arena);

// Takes back all that was allocated. For an arena that has stayed small, this costs only the bytes
// that were used.
void arena_clear(Arena *arena);

// Enough for pointers, 64-bit integers and doubles.
enum { ARENA_ALIGNMENT = 8 };

void *arena_alloc_in_new_block(Arena *arena, size_t size) __attribute__((returns_nonnull));

// Returns zeroed, aligned memory. Out of memory, it ends the process with a message.
__attribute__((returns_nonnull)) static inline void *arena_alloc(Arena *arena, size_t size) {
    size_t taken = (size + ARENA_GAP_BYTES + ARENA_ALIGNMENT - 1) & ~(size_t)(ARENA_ALIGNMENT - 1);
    if (taken >= arena->room)
        return arena_alloc_in_new_block(arena, size);
    void *memory = arena->next;
    arena->next += taken;
    arena->room -= taken;
    ARENA_ALLOW(memory, size);
    return memory;
}

__attribute__((returns_nonnull)) static inline void *arena_copy(Arena *arena, const void *bytes,
                                                                size_t size) {
    void *copy = arena_alloc(arena, size);
    return size ? memcpy(copy, bytes, size) : copy;
}

// Copies `length` bytes and ends them with a zero.
char *arena_string(Arena *arena, const char *bytes, size_t length);
char *arena_format(Arena *arena, const char *format, ...) __attribute__((format(printf, 2, 3)));
char *arena_vformat(Arena *arena, const char *format, va_list arguments)
    __attribute__((format(printf, 2, 0)));

// For memory that does not come from an arena.
_Noreturn void exit_out_of_memory(void);

#define NEW_ARRAY(arena, Type, count) ((Type *)arena_alloc((arena), sizeof(Type) * (count)))
#define NEW(arena, Type, ...) ((Type *)arena_copy((arena), &(Type){__VA_ARGS__}, sizeof(Type)))

#endif
