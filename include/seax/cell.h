// Write-once cells, and the words that may stand for them.
//
// A cell exists only once a future has become a task. Every change to it is made under the
// scheduler's lock, but a reader takes no lock: it loads `state` with acquire order, and goes on
// only if that is SEAX_WRITTEN. This is stored with release order, last of all, and when no task
// points to the cell any more. So the reader sees `value` and all that it points to, and may free a
// linear cell at once. The store is made by the writer or, after SEAX_HOLDING, by a reader that the
// lock has ordered after the writer.
//
// A reader that loads any other state stops, looks again under the lock, and parks before it lets
// go of it. So it cannot miss the write.
#ifndef SEAX_CELL_H
#define SEAX_CELL_H

#include <seax/sole.h>

enum {
    SEAX_EMPTY,
    SEAX_WRITTEN,
    SEAX_HOLDING, // written, but the first reader must let `successor` go on
    SEAX_FAILED,
};

typedef struct SeaxTask SeaxTask;
typedef struct SeaxFailure SeaxFailure;

typedef struct {
    _Atomic SeaxWord state;
    SeaxWord value; // of a failed cell, its message
    union {
        SeaxTask *writer;           // while empty
        const SeaxFailure *failure; // once failed
    };
    SeaxTask *waiters;
    SeaxTask *successor; // the producer of a stream's next chunk, held until this one is read
    SeaxTask *deferred;  // a continuation that is better run once this cell is written
} SeaxCell;

enum { SEAX_CELL_WORDS = sizeof(SeaxCell) / sizeof(SeaxWord) };
_Static_assert(sizeof(SeaxCell) % SEAX_GRANULE == 0, "a linear cell is aligned as any other is");

// Who reclaims a cell: the collector, or its one reader.
typedef enum { SEAX_SHARED, SEAX_LINEAR } SeaxOwner;

static inline SeaxCell *seax_cell_of(SeaxWord future) {
    return (SeaxCell *)seax_aligned_block(future);
}

static inline bool seax_unreadable(SeaxWord future) {
    return atomic_load_explicit(&seax_cell_of(future)->state, memory_order_acquire) != SEAX_WRITTEN;
}

static inline SeaxWord seax_take(SeaxWord future, SeaxOwner owner) {
    SeaxWord value = seax_cell_of(future)->value;
    if (owner == SEAX_LINEAR)
        seax_free(SEAX_SCANNED, seax_aligned_block(future), SEAX_CELL_WORDS);
    return value;
}

// ---- Data and strings: a word is the value itself, or a tagged cell.

static inline bool seax_is_future(SeaxWord word) {
    return SEAX_UNLIKELY(word & SEAX_FUTURE_TAG);
}

static inline bool seax_must_wait(SeaxWord word) {
    return seax_is_future(word) && seax_unreadable(word);
}

// Only after seax_must_wait has said no. What a cell with several readers holds is shared.
static inline SeaxWord seax_read(SeaxWord word, SeaxOwner owner) {
    if (!seax_is_future(word))
        return word;
    return owner == SEAX_LINEAR ? seax_take(word, owner)
                                : seax_inherit(seax_take(word, owner), word);
}

// ---- Numbers: all 64 bits are in use, so a word is the number's bits with the top 16 scrambled,
// or a tagged cell, whose top 16 are zero. The few numbers that would scramble to zero there (one
// band of huge ints, and NaNs that no operation makes) get a written cell of their own.

SEAX_COLD SeaxWord seax_written_cell(SeaxWord value, SeaxOwner owner);

static inline bool seax_is_future_number(SeaxWord word) {
    return SEAX_UNLIKELY(word >> SEAX_ADDRESS_BITS == 0);
}

static inline SeaxWord seax_wrap_number(SeaxWord bits, SeaxOwner owner) {
    SeaxWord word = bits ^ SEAX_SCRAMBLE;
    return seax_is_future_number(word) ? seax_written_cell(bits, owner) : word;
}

static inline bool seax_must_wait_number(SeaxWord word) {
    return seax_is_future_number(word) && seax_unreadable(word);
}

static inline SeaxWord seax_read_number(SeaxWord word, SeaxOwner owner) {
    return seax_is_future_number(word) ? seax_take(word, owner) : word ^ SEAX_SCRAMBLE;
}

#endif
