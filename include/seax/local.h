// The part of a worker's state that generated code touches directly.
#ifndef SEAX_LOCAL_H
#define SEAX_LOCAL_H

#include <seax/word.h>
#include <stdatomic.h>

// The collector's small blocks are sorted into classes. The class of a block that may hold pointers
// is its size in granules; that of one which holds none has SEAX_UNSCANNED added.
enum { SEAX_UNSCANNED = 128, SEAX_CLASSES = 256 };

// Adjacent free blocks of one size.
typedef struct {
    SeaxWord *next, *end;
} SeaxRun;

typedef struct {
    _Atomic uintptr_t stack_limit; // raised by whoever wants the worker's attention
    bool unwinding;
    SeaxWord *collected[SEAX_CLASSES]; // blocks to allocate, linked through their first words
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
