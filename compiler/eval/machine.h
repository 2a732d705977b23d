// A configuration that runs, as far as its result demands.
#ifndef SEAX_EVAL_MACHINE_H
#define SEAX_EVAL_MACHINE_H

#include "eval/schedule.h"

typedef struct {
    Heap *heap;
    Schedule schedule;
    bool traces, has_io;
    VEC(Cell *) held; // the parts of the result that are yet to be read; the collector's roots
    uint64_t work;    // steps taken
    uint64_t span;    // the latest time of a cell that was awaited
} Machine;

// Starts the entry with the parameters in `frame`, and holds its destination.
void machine_start(Machine *machine, const CoreProc *entry, Frame *frame);

// Takes steps until the last held cell is written, lets go of it and returns its value. That stays
// valid until the next call; its parts, for as long as they are held. If the program exits first,
// it returns the `io` that would have been its result.
Value machine_await(Machine *machine);

#endif
