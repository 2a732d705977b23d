#include "eval/store.h"

#include <stdlib.h>
#include <string.h>

enum { SHARED_BLOCK_BYTES = 16 << 10 };

typedef struct Gap {
    Object object;
    struct Gap *next;
} Gap;

typedef struct Block {
    struct Block *next;
    size_t size, count; // of its objects
    max_align_t objects[];
} Block;

static Object *object_at(const Block *block, size_t index) {
    return (Object *)((char *)block->objects + index * block->size);
}

static bool shares_a_block(size_t size) {
    return size / STORE_GRAIN < STORE_CLASSES;
}

static Gap *make_gap(Object *object, Gap *next) {
    Gap *gap = (Gap *)object;
    *gap = (Gap){.object.kind = OBJECT_GAP, .next = next};
    return gap;
}

// Returns its gaps.
static Gap *add_block(Store *store, size_t size, size_t count) {
    Block *block = malloc(sizeof *block + size * count);
    if (!block)
        return NULL;
    *block = (Block){store->blocks, size, count};
    store->blocks = block;
    store->block_bytes += size * count;
    Gap *gaps = NULL;
    for (size_t i = count; i-- > 0;)
        gaps = make_gap(object_at(block, i), gaps);
    return gaps;
}

Object *store_allocate(Store *store, ObjectKind kind, size_t size) {
    size = (size + STORE_GRAIN - 1) / STORE_GRAIN * STORE_GRAIN;
    bool shares = shares_a_block(size);
    Gap *gap = shares ? store->gaps[size / STORE_GRAIN] : NULL;
    if (!gap)
        gap = add_block(store, size, shares ? SHARED_BLOCK_BYTES / size : 1);
    if (!gap)
        return NULL;
    if (shares)
        store->gaps[size / STORE_GRAIN] = gap->next;
    store->used_bytes += size;
    gap->object.kind = kind;
    return &gap->object;
}

void store_each(const Store *store, ObjectKind kind, void (*visit)(void *context, Object *object),
                void *context) {
    for (const Block *block = store->blocks; block; block = block->next)
        for (size_t i = 0; i < block->count; i++)
            if (object_at(block, i)->kind == kind)
                visit(context, object_at(block, i));
}

// Returns whether any object is left in it.
static bool sweep_block(Store *store, const Block *block) {
    bool shared = shares_a_block(block->size);
    Gap *first = shared ? store->gaps[block->size / STORE_GRAIN] : NULL;
    size_t live = 0;
    for (size_t i = block->count; i-- > 0;) {
        Object *object = object_at(block, i);
        live += object->marked;
        if (object->marked)
            object->marked = false;
        else
            first = make_gap(object, first);
    }
    store->used_bytes += live * block->size;
    if (live && shared)
        store->gaps[block->size / STORE_GRAIN] = first;
    return live > 0;
}

void store_sweep(Store *store) {
    memset(store->gaps, 0, sizeof store->gaps);
    store->used_bytes = 0;
    for (Block **link = &store->blocks, *block; (block = *link);) {
        if (sweep_block(store, block)) {
            link = &block->next;
        } else {
            *link = block->next;
            store->block_bytes -= block->size * block->count;
            free(block);
        }
    }
}
