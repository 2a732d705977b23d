// A task that finds too little input waits on a cell like any other reader, and a thread of its own
// writes that cell when there is more, so no worker ever blocks in `read`. Only the task that holds
// `io` reads, so there is one such cell. Both functions need the scheduler's lock.
#ifndef SEAX_RUNTIME_SCHEDULE_INPUT_H
#define SEAX_RUNTIME_SCHEDULE_INPUT_H

#include <seax/cell.h>

// An empty cell that is written once the file which was last found lacking may have more.
SeaxCell *seax_input_cell(void);

// Forgets the task that waits there, if any, and stops watching its file.
void seax_input_abandon(void);

// The task that waits there, or NULL.
const SeaxTask *seax_input_waiter(void);

#endif
