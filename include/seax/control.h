// Stopping and resuming. A process stops by saving its live variables in a frame and returning;
// each caller sees that the worker is unwinding, and does the same.
#ifndef SEAX_CONTROL_H
#define SEAX_CONTROL_H

#include <seax/cell.h>

// How many cells a stream's producer writes before it hands them over.
enum { SEAX_CHUNK_LINKS = 8192 };

typedef struct SeaxFrame SeaxFrame;

// Goes on from `frame`. `values` holds the results of the call that the frame waited for, and
// receives those of the process.
typedef void SeaxResume(const SeaxFrame *frame, SeaxWord *values);

typedef enum {
    SEAX_AFTER_CALL,  // also after a poll, with no results
    SEAX_AT_READ,     // the first slot holds the future
    SEAX_AT_INPUT,    // seax_file_ready has said no
    SEAX_FORK_DATA,   // after a concurrent cut; the frame gets one word, which may be a future
    SEAX_FORK_NUMBER, // the same, for a number
    SEAX_FORK_UNIT,   // the same, where the writer returns nothing
} SeaxPointKind;

// A place where a process can be resumed.
typedef struct {
    SeaxResume *resume;
    uint32_t number, slot_count;
    SeaxPointKind kind;
    SeaxOwner owner;     // of the cell, should a fork be promoted
    const char *process; // its name in the source, for traces; NULL in the runtime's own points
    bool does_io; // the writer of a fork may use `io`, and so must run even if nobody reads it
} SeaxPoint;

struct SeaxFrame {
    const SeaxPoint *point;
    SeaxFrame *caller;
    SeaxWord slots[];
};

// Saves `point->slot_count` words, and starts or continues unwinding. Returns a dummy result.
SEAX_COLD SeaxWord seax_save(const SeaxPoint *point, ...);

// Unwinds with a failure. `place` is "file:line:col".
SEAX_COLD SeaxWord seax_fail(const char *place, SeaxWord message);

// A by-name cut: returns a future whose task resumes at `point`, with these words, when first read.
SeaxWord seax_delay(const SeaxPoint *point, ...);

#define seax_unwinding() SEAX_UNLIKELY(seax_local.unwinding)

// These are macros so that debuggers and profilers count them to the line of Seax that they serve.

// Tells the C compiler what holds on entry to any process, so that it can drop tests after a call
// that it has inlined.
#define seax_assume_running() (seax_local.unwinding ? __builtin_unreachable() : (void)0)

#if defined(__x86_64__) && defined(__GCC_ASM_FLAG_OUTPUTS__)
#define seax_past_stack_limit()                                                                    \
    __extension__({                                                                                \
        bool seax_below_limit;                                                                     \
        __asm__ volatile("cmp %1, %%rsp"                                                           \
                         : "=@ccb"(seax_below_limit)                                               \
                         : "m"(seax_local.stack_limit));                                           \
        seax_below_limit;                                                                          \
    })
#else
#define seax_past_stack_limit()                                                                    \
    ((uintptr_t)__builtin_frame_address(0) <                                                       \
     atomic_load_explicit(&seax_local.stack_limit, memory_order_relaxed))
#endif

bool seax_stress_poll(void);

// Whether the stack is full, or the scheduler wants a word.
#ifdef SEAX_STRESS
#define seax_poll() (seax_past_stack_limit() || seax_stress_poll())
#else
#define seax_poll() SEAX_UNLIKELY(seax_past_stack_limit())
#endif

// ---- Recursion under a constructor runs as a loop. `head` is the result so far, `hole` the field
// where the rest goes, and `links` how many blocks lie between them.

typedef enum {
    SEAX_HOLE_SEQUENTIAL,
    SEAX_HOLE_SHARED,
    SEAX_HOLE_LINEAR,
    SEAX_HOLE_IO, // linear too, and its writer may use `io`
} SeaxHoleKind;

// Saves the frame that fills the hole and returns the head. Unless the hole is sequential, that
// frame is a fork.
SEAX_COLD SeaxWord seax_save_hole(SeaxHoleKind kind, SeaxWord head, SeaxWord *hole, size_t links);

#ifdef SEAX_STRESS
// Passes short runs of links off as whole chunks.
size_t seax_stress_links(size_t links);
#define seax_save_hole(kind, head, hole, links)                                                    \
    seax_save_hole(kind, head, hole, seax_stress_links(links))
#endif

static inline bool seax_chunk_full(size_t links) {
    return SEAX_UNLIKELY(links >= SEAX_CHUNK_LINKS);
}

#endif
