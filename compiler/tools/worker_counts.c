#include "tools/worker_counts.h"

#include <seax/abi.h>

#include "os/console.h"
#include "os/words.h"

WorkerCounts workers_parse(Arena *arena, const char *list) {
    WorkerCounts counts = {0};
    bool wanted[SEAX_MAX_WORKERS + 1] = {0};
    Words parts = words_between(arena, list, ',');
    VEC_EACH (part, parts) {
        uint64_t count;
        if (!word_as_number(*part, &count) || count < 1 || count > SEAX_MAX_WORKERS)
            return counts;
        wanted[count] = true;
    }
    for (size_t count = 1; count <= SEAX_MAX_WORKERS; count++)
        if (wanted[count])
            VEC_PUSH(arena, counts, count);
    return counts;
}

WorkerCounts workers_option(Arena *arena, const char *list) {
    WorkerCounts counts = workers_parse(arena, list);
    if (counts.count == 0)
        fail(STATUS_WRONG_CALL,
             "--workers takes whole numbers from 1 to %d with commas between, not `%s`",
             SEAX_MAX_WORKERS, list);
    return counts;
}
