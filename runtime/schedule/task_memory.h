// Memory for frames, forks and tasks.
//
// Where there is a collector, they lie in its heap: they point into it, and a producer that is held
// back must be reclaimed with the stream that its readers dropped. Otherwise they are pooled.
#ifndef SEAX_RUNTIME_SCHEDULE_TASK_MEMORY_H
#define SEAX_RUNTIME_SCHEDULE_TASK_MEMORY_H

#include "memory/collected/collector.h"

static inline void *seax_scratch_new(size_t bytes) {
    size_t words = bytes / sizeof(SeaxWord);
    return seax_collector_running() ? seax_new_collected(words)
                                    : seax_new_linear(SEAX_SCRATCH, words);
}

static inline void seax_scratch_free(void *memory, size_t bytes) {
    if (seax_collector_running())
        seax_free_collected((SeaxWord)memory, bytes / sizeof(SeaxWord));
    else
        seax_free(SEAX_SCRATCH, memory, bytes / sizeof(SeaxWord));
}

#endif
