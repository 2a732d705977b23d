// Lists of numbers of workers, as `--workers` takes them.
#ifndef SEAX_TOOLS_WORKER_COUNTS_H
#define SEAX_TOOLS_WORKER_COUNTS_H

#include "support/vec.h"

typedef VEC(size_t) WorkerCounts;

// The numbers in a list such as "6,2", rising and each once; or none, if it is no such list.
WorkerCounts workers_parse(Arena *arena, const char *list);

// The same, but a bad list ends the process with a message.
WorkerCounts workers_option(Arena *arena, const char *list);

#endif
