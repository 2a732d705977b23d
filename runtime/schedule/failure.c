#include "schedule/failure.h"

#include <stdlib.h>

#include "system/fatal.h"

enum {
    BUCKETS = 1021,
    MOST_DEPTH = 100,        // a reader has seen enough by then
    MOST_FAILURES = 1 << 16, // a few megabytes; later ones get no further callers
};

typedef struct Entry {
    SeaxFailure failure;
    struct Entry *next;
} Entry;

static Entry *buckets[BUCKETS];
static size_t failure_count;

static const SeaxFailure *interned(SeaxFailure wanted) {
    uintptr_t hash = (uintptr_t)wanted.place + (uintptr_t)wanted.callers + (uintptr_t)wanted.inner;
    Entry **bucket = &buckets[hash % BUCKETS];
    for (const Entry *entry = *bucket; entry; entry = entry->next)
        if (entry->failure.place == wanted.place && entry->failure.callers == wanted.callers &&
            entry->failure.inner == wanted.inner)
            return &entry->failure;
    if (wanted.inner && failure_count >= MOST_FAILURES)
        return wanted.inner;
    Entry *entry = malloc(sizeof *entry);
    if (!entry)
        seax_out_of_memory();
    *entry = (Entry){wanted, *bucket};
    *bucket = entry;
    failure_count++;
    return &entry->failure;
}

const SeaxFailure *seax_failure_at(const char *place) {
    return interned((SeaxFailure){.place = place});
}

static const SeaxFailure *with_callers(const SeaxFailure *failure, const char *callers) {
    if (!callers || failure->depth == MOST_DEPTH)
        return failure;
    for (const SeaxFailure *known = failure; known; known = known->inner)
        if (known->callers == callers)
            return failure;
    return interned((SeaxFailure){failure->place, callers, failure, failure->depth + 1});
}

const SeaxFailure *seax_failure_through(const SeaxFailure *failure, const SeaxTask *task) {
    for (const SeaxFrame *frame = task->stack.top; frame; frame = frame->caller)
        failure = with_callers(failure, seax_frame_callers(frame));
    const SeaxFork *fork = task->stack.innermost;
    return with_callers(failure, fork ? fork->frames->point->callers : task->started_by);
}
