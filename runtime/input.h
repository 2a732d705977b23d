// Standard input. A task that finds no whole line waits on a cell like any other reader, and a
// thread of its own writes that cell when there is more, so no worker ever blocks in `read`.
#ifndef SEAX_RUNTIME_INPUT_H
#define SEAX_RUNTIME_INPUT_H

#include <seax/cell.h>

// An empty cell that is written once standard input has more. Needs the scheduler's lock.
SeaxCell *seax_input_cell(void);

#endif
