// Memory for objects, in blocks of one size each, so that a sweep reads it in order.
#ifndef SEAX_EVAL_STORE_H
#define SEAX_EVAL_STORE_H

#include "eval/configuration.h"

enum { STORE_GRAIN = 16, STORE_CLASSES = 64 };

// A zeroed store is empty.
typedef struct {
    struct Block *blocks;
    struct Gap *gaps[STORE_CLASSES]; // by size in grains; a larger object has a block to itself
    size_t used_bytes, block_bytes;
} Store;

// Returns NULL if the system has no more. The caller fills in all but the `Object`.
Object *store_allocate(Store *store, ObjectKind kind, size_t size);

// Calls `visit`, which must not allocate here, on each object of that kind.
void store_each(const Store *store, ObjectKind kind, void (*visit)(void *context, Object *object),
                void *context);

// Frees the objects that are not marked, and unmarks the others.
void store_sweep(Store *store);

#endif
