// Where the objects of a configuration live, and an exact mark-and-sweep collector for them.
//
// A process keeps alive only the addresses of its free variables, just as if they had been
// substituted into it. Nothing is collected during a step.
#ifndef SEAX_EVAL_HEAP_H
#define SEAX_EVAL_HEAP_H

#include "eval/store.h"
#include "eval/variables.h"

typedef struct {
    Arena *arena;
    FreeVariables variables;
    Table functions; // see link.h
    Store store;
    size_t live_bytes; // after the last collection
    size_t max_bytes;
    uint64_t cells_made;
    uint32_t buffers_made;
    VEC(Object *) unscanned;
} Heap;

// Past `max_bytes`, or when the system has no more, an allocation ends the process with a message.
Heap heap_new(Arena *arena, size_t max_bytes);
void heap_free(Heap *heap);

// Returns an empty cell without a writer. `var` may be NULL.
Cell *heap_cell(Heap *heap, const CoreVar *var);
Cell *heap_written_cell(Heap *heap, const CoreVar *var, const Type *type, Value value,
                        uint64_t time);

// Returns the thread that will write `destination`.
Thread *heap_thread(Heap *heap, Cell *destination, uint64_t time);
Frame *heap_frame(Heap *heap, size_t count);

// The caller fills in the `own` bytes of a blank string.
String *heap_blank_string(Heap *heap, size_t length);
String *heap_string(Heap *heap, const char *bytes, size_t length);
String *heap_joined_string(Heap *heap, const String *left, SeaxString right);

// Memory for C, which lasts until the next collection.
void *heap_scratch(Heap *heap, size_t size);

Buffer *heap_buffer(Heap *heap, size_t length, Value element);

bool heap_wants_collection(const Heap *heap);

// A collection marks its roots, each with all that it reaches, and then sweeps.
void heap_mark_cell(Heap *heap, Cell *cell);

// Marks every thread that has started, or only those that may yet have an effect. Any other matters
// only if its destination can still be read.
void heap_mark_threads(Heap *heap, bool all);
void heap_sweep(Heap *heap);

#endif
