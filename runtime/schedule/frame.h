// Continuations on the heap, and their capture as the C stack unwinds.
#ifndef SEAX_RUNTIME_SCHEDULE_FRAME_H
#define SEAX_RUNTIME_SCHEDULE_FRAME_H

#include <seax/control.h>
#include <stdarg.h>

// What follows a concurrent cut whose writer is still at work.
typedef struct SeaxFork {
    struct SeaxFork *inner, *outer;
    SeaxFrame *frames; // up to the next fork outwards; the first is the cut's own
    size_t tick;       // when it was captured
    unsigned epoch;    // the budget's, then
} SeaxFork;

// The frames are cut at every fork, so that splitting there takes constant time.
typedef struct {
    SeaxFrame *top; // up to the innermost fork
    SeaxFork *innermost, *outermost;
} SeaxStack;

// Why the C stack unwound, if the process itself had a reason.
typedef struct {
    SeaxCell *awaited;
    bool awaits_input;
    const char *failure_at;
    SeaxWord failure;
    size_t links;      // blocks in the innermost fork, if that is a hole
    size_t data_forks; // how many were captured whose futures are not numbers or units
} SeaxStop;

// Prepares the calling thread to run processes.
void seax_capture_start(void);

// Ends an unwinding: puts the captured frames on top of `stack`, and returns the reason.
SeaxStop seax_capture_finish(SeaxStack *stack, size_t tick);

// The slots are left for the caller to fill.
SeaxFrame *seax_frame_new(const SeaxPoint *point);
SeaxFrame *seax_frame_of(const SeaxPoint *point, va_list slots);
void seax_frame_free(SeaxFrame *frame);

// Such a frame cannot stop.
bool seax_frame_fills_hole(const SeaxFrame *frame);

// The lines that a failure prints for the frame, or NULL.
const char *seax_frame_callers(const SeaxFrame *frame);

// Removes the stack's innermost or outermost fork, and returns its frames.
SeaxFrame *seax_stack_take_fork(SeaxStack *stack, SeaxFork *fork);

// Takes the fork out, and returns the stack of the code after it, which has the forks outside it.
SeaxStack seax_stack_split(SeaxStack *stack, SeaxFork *fork);

#endif
