// The part of a worker's state that generated code touches directly.
#ifndef SEAX_LOCAL_H
#define SEAX_LOCAL_H

#include <seax/word.h>

// Blocks of up to SEAX_EXACT_WORDS words have a size class each; larger ones go by powers of two.
enum { SEAX_EXACT_WORDS = 32, SEAX_SIZE_CLASSES = SEAX_EXACT_WORDS + 24 };

typedef enum {
    SEAX_PLAIN,   // linear blocks that never point into the collector's heap
    SEAX_SCANNED, // linear blocks that may
    SEAX_SCRATCH, // frames and tasks, in a program without a collector
    SEAX_POOLS,
} SeaxPool;

typedef struct {
    SeaxWord *first;
    long long count; // a type that stores to blocks cannot alias
} SeaxFreeList;

typedef struct {
    _Atomic uintptr_t stack_limit; // raised by whoever wants the worker's attention
    bool unwinding;
    SeaxWord *collected[SEAX_EXACT_WORDS / 2 + 1]; // by size, in pairs of words
    SeaxFreeList linear[SEAX_POOLS][SEAX_SIZE_CLASSES];
} SeaxLocal;

extern _Thread_local SeaxLocal seax_local __attribute__((tls_model("local-exec")));

#endif
