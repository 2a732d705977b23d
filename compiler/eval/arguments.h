// The entry's parameters, from the command line.
#ifndef SEAX_EVAL_ARGUMENTS_H
#define SEAX_EVAL_ARGUMENTS_H

#include "eval/heap.h"

bool entry_takes_io(const CoreProc *entry);

// Returns a frame in which each parameter is a written cell. `words` are as an `argv`. If they do
// not fit, it ends the process as an executable does.
Frame *frame_of_arguments(Heap *heap, const CoreProc *entry, char **words);

#endif
