// Where a failure happened and, in a program built with `-g`, which calls and reads led from there
// to the cell that holds it. All of this needs the scheduler's lock.
#ifndef SEAX_RUNTIME_SCHEDULE_FAILURE_H
#define SEAX_RUNTIME_SCHEDULE_FAILURE_H

#include "schedule/task.h"

// It is never changed or freed. Equal ones are made once, so a program that fails again and again
// in futures that nobody reads does not fill the memory.
struct SeaxFailure {
    const char *place;        // "file:line:col"
    const char *callers;      // lines of text for the outermost frame so far, or NULL
    const SeaxFailure *inner; // the same failure before that frame
    size_t depth;
};

const SeaxFailure *seax_failure_at(const char *place);

// Adds the task's frames up to its innermost fork, and the cut that started them. One that is there
// already is left out, so a recursion is listed once.
const SeaxFailure *seax_failure_through(const SeaxFailure *failure, const SeaxTask *task);

#endif
