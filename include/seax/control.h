// How generated code stops and resumes.
//
// A process runs as an ordinary C function. When it must stop, say at an empty cell, it saves the
// variables that it still needs in a frame on the heap, sets the flag `unwinding`, and returns. Its
// caller tests the flag and does the same:
//
//     x = p_fast(n);
//     if (seax_unwinding())
//         return seax_save(&point, y); // `y` is needed after the call
//
// So the whole C stack becomes a chain of frames, which any worker can resume later.
#ifndef SEAX_CONTROL_H
#define SEAX_CONTROL_H

#include <seax/cell.h>

// How many elements a stream's producer makes before it hands them to its readers as one chunk.
// Handing over takes a trip through the scheduler, so a chunk must be long to repay that, but it
// should still fit in a core's cache.
enum { SEAX_CHUNK_LINKS = 8192 };

typedef struct SeaxFrame SeaxFrame;

// Goes on from `frame`. `values` holds the results of the call that the frame waited for, and
// receives those of the process.
typedef void SeaxResume(const SeaxFrame *frame, SeaxWord *values);

// Why a frame was saved. A fork is the frame of the code after a concurrent cut: the scheduler may
// run it before the cut's writer has finished, and pass it a future in place of the value.
typedef enum {
    SEAX_AFTER_CALL,  // it waits for a call to return, or has stopped at a poll
    SEAX_AT_READ,     // it waits for the future in its first slot
    SEAX_AT_INPUT,    // it waits for input, since seax_file_ready has said no
    SEAX_FORK_DATA,   // a fork; it resumes with one word, the value or a future for it
    SEAX_FORK_NUMBER, // the same, for a number
    SEAX_FORK_UNIT,   // the same, where the writer returns nothing
} SeaxPointKind;

// A place where a process can be resumed.
typedef struct {
    SeaxResume *resume;
    uint32_t number, slot_count;
    SeaxPointKind kind;
    SeaxOwner owner;     // who frees the cell, if this is a fork and gets one
    const char *process; // its name in the source, for traces; NULL in the runtime's own points
    bool does_io; // the writer of a fork may use `io`, and so must run even if nobody reads it
    const char *callers; // under `-g`, the lines that a failure prints if it passes here; else NULL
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

// Under `-g`, these give a failure the `callers` of places that have no point: its own, and a tail
// call. The frame that the second saves only passes the results on.
SEAX_COLD SeaxWord seax_fail_with_callers(const char *place, SeaxWord message, const char *callers);
SEAX_COLD SeaxWord seax_save_callers(const char *callers);

// Makes the future of a by-name cut. Nothing runs until it is first read; a task then starts at
// `point`, with these words for its slots.
SeaxWord seax_delay(const SeaxPoint *point, ...);

#define seax_unwinding() SEAX_UNLIKELY(seax_local.unwinding)

// The following are macros, not inline functions, so that a debugger or profiler shows the line of
// Seax that uses them, and not a line of this header.

// No process is entered while the worker is unwinding. Told so, the C compiler can drop the test of
// the flag after an inlined call, on the paths where that call does not set it.
#define seax_assume_running() (seax_local.unwinding ? __builtin_unreachable() : (void)0)

// On x86-64 this is one comparison of the stack pointer with the limit. The portable form asks for
// the frame's address, which makes the C compiler set up a frame pointer in every process.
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

// Whether the process must stop. One test serves for a full stack and for interruptions, because
// the scheduler interrupts a worker by raising its stack limit (seax_stop_soon).
#ifdef SEAX_STRESS
#define seax_poll() (seax_past_stack_limit() || seax_stress_poll())
#else
#define seax_poll() SEAX_UNLIKELY(seax_past_stack_limit())
#endif

// ---- Recursion under a constructor, as in `'cons(f(x), map(f, xs))`, runs as a loop. Each round
// allocates a block and leaves its last field empty, for the next round to fill. `head` is the
// first block, `hole` is the empty field, and `links` counts the blocks made so far.

typedef enum {
    SEAX_HOLE_SEQUENTIAL, // the recursive call is no future, so the hole must get a value
    SEAX_HOLE_SHARED,     // it may get a future, whose cell the collector frees
    SEAX_HOLE_LINEAR,     // it may get a future, whose one reader frees the cell
    SEAX_HOLE_IO,         // linear too, and its writer may use `io`
} SeaxHoleKind;

// For such a loop that stops: saves a frame that will put the rest of the list in the hole, and
// return `head`. Unless the hole is sequential that frame is a fork, so the scheduler can put a
// future in the hole instead, and let readers start on the blocks that are there.
SEAX_COLD SeaxWord seax_save_hole(SeaxHoleKind kind, SeaxWord head, SeaxWord *hole, size_t links);

#ifdef SEAX_STRESS
// Claims at random that a few links are a whole chunk, so that short streams are handed over too.
size_t seax_stress_links(size_t links);
#define seax_save_hole(kind, head, hole, links)                                                    \
    seax_save_hole(kind, head, hole, seax_stress_links(links))
#endif

static inline bool seax_chunk_full(size_t links) {
    return SEAX_UNLIKELY(links >= SEAX_CHUNK_LINKS);
}

#endif
