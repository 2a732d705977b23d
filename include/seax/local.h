// The part of a worker's state that generated code touches directly.
#ifndef SEAX_LOCAL_H
#define SEAX_LOCAL_H

#include <seax/word.h>
#include <stdatomic.h>

// Blocks of up to this many words are allocated in line.
enum { SEAX_SMALL_WORDS = 32 };

typedef enum {
    SEAX_PLAIN,   // linear blocks that never point into the collector's heap
    SEAX_SCANNED, // linear blocks that may
    SEAX_SCRATCH, // frames and tasks, in a program without a collector
    SEAX_POOLS,
} SeaxPool;

// Adjacent free blocks of one size.
typedef struct {
    SeaxWord *next, *end;
} SeaxRun;

typedef struct {
    _Atomic uintptr_t stack_limit; // raised by whoever wants the worker's attention
    bool unwinding;
    SeaxWord *collected[SEAX_SMALL_WORDS / 2 + 1]; // free lists, by size in pairs of words
    SeaxRun linear[SEAX_POOLS][SEAX_SMALL_WORDS + 1];
} SeaxLocal;

extern _Thread_local SeaxLocal seax_local __attribute__((tls_model("local-exec")));

// Makes that worker stop at its next poll. The limit carries no data, so relaxed order is enough: a
// poll that misses the store only stops later, and the reason is read under the scheduler's lock.
// Others raise the limit, and the worker lowers it, only under that lock, so no raise is undone
// before its reason has been seen.
static inline void seax_stop_soon(SeaxLocal *local) {
    atomic_store_explicit(&local->stack_limit, UINTPTR_MAX, memory_order_relaxed);
}

#endif
