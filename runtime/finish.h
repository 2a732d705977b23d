// Ending the program once its result cell is written or has failed.
#ifndef SEAX_RUNTIME_FINISH_H
#define SEAX_RUNTIME_FINISH_H

#include <stdbool.h>

void seax_finish_with_stats(bool wanted);

// Ends the program early. Called by a task, without the scheduler's lock.
_Noreturn void seax_exit(int status);

// Needs the scheduler's lock.
_Noreturn void seax_finish(void);

#endif
