// Growable arrays in an arena. A zeroed vector is empty.
#ifndef SEAX_SUPPORT_VEC_H
#define SEAX_SUPPORT_VEC_H

#include "support/arena.h"

#define VEC(Type)                                                                                  \
    struct {                                                                                       \
        Type *items;                                                                               \
        size_t count, capacity;                                                                    \
    }

void *vec_grow(Arena *arena, void *items, size_t count, size_t *capacity, size_t item_size)
    __attribute__((returns_nonnull));

// Returns `items`, or a larger copy if it has no room for one more.
__attribute__((returns_nonnull)) static inline void *
vec_reserve(Arena *arena, void *items, size_t count, size_t *capacity, size_t item_size) {
    return items && count < *capacity ? items : vec_grow(arena, items, count, capacity, item_size);
}

// The new item must not be computed by something that pushes to the same vector.
#define VEC_PUSH(arena, vec, ...)                                                                  \
    ((vec).items = vec_reserve((arena), (vec).items, (vec).count, &(vec).capacity,                 \
                               sizeof(__typeof__(*(vec).items))),                                  \
     (vec).items[(vec).count] = (__VA_ARGS__), (void)(vec).count++)

// Points `item` at each element in turn. The vector must not grow meanwhile.
#define VEC_EACH(item, vec)                                                                        \
    for (__typeof__(&*(vec).items) item = (vec).items,                                             \
                                   item##_end = item ? item + (vec).count : item;                  \
         item != item##_end; item++)

#endif
