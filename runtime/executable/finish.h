// Ending the program once its result cell is written or has failed, or when a task calls seax_exit.
#ifndef SEAX_RUNTIME_EXECUTABLE_FINISH_H
#define SEAX_RUNTIME_EXECUTABLE_FINISH_H

#include <stdbool.h>

void seax_finish_with_stats(bool wanted);

// Needs the scheduler's lock.
_Noreturn void seax_finish(void);

#endif
