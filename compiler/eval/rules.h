// The paper's rewriting rules: its figure "Concurrent dynamic rules" and the atomic writes, with
// rules for by-name cells, scalars and failure. They know nothing of which thread goes next.
#ifndef SEAX_EVAL_RULES_H
#define SEAX_EVAL_RULES_H

#include "eval/heap.h"

// What one application of a rule did, besides changing or ending its thread.
typedef struct {
    const char *rule;
    Thread *started; // a thread that may run from now on, or NULL
    Thread *woken;   // those that waited for the cell that it wrote, linked by `next_waiter`
} Step;

// Makes the thread that runs a process whose parameters `frame` gives.
Thread *rules_start(Heap *heap, const CoreProc *proc, Frame *frame, Cell *destination);

// Returns the first cell that the thread's next step reads and that is empty or has failed, or
// NULL. The thread's time moves up to that of the cells which it has waited for so far.
Cell *rules_obstacle(Thread *thread);

// Applies the one rule that fits the thread, whose obstacle must not be CELL_EMPTY.
Step rules_step(Heap *heap, Thread *thread);

// Lets the writer of a CELL_DELAYED cell run from `time` on, and returns it.
Thread *rules_force(Cell *cell, uint64_t time);

// Returns the value of a written cell, and consumes the cell unless it is persistent.
Value rules_read(Cell *cell);

#endif
