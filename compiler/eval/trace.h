// What `--trace` prints.
#ifndef SEAX_EVAL_TRACE_H
#define SEAX_EVAL_TRACE_H

#include "eval/heap.h"

typedef struct {
    uint64_t number;
    const char *rule;
    Span span;               // of the process that was rewritten
    const Cell *destination; // of its thread
    uint64_t first_new;      // the cells from this number on were made by the step
} TracedStep;

// Prints the step, and the configuration after it, to standard error. That is every cell in the
// heap, so collect first.
void trace_step(const Heap *heap, TracedStep step);

#endif
