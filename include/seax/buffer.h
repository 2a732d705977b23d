// The memory of arrays. An array is a buffer, a start and a length, and its first element lies
// `start` elements from the buffer's address. An element takes as many words as its value does, but
// a lone bool takes a byte, and a lone narrow number its own width.
//
// A buffer is a block of the collector's that begins with a header, so `start` is not zero even for
// a whole array. Unless they are few, numbers are not in that block at all, but in memory of their
// own, and `start` reaches across to them. In a library, a buffer may also be the caller's memory.
//
// No access is atomic. The types let only one thread reach an element of a linear array, and the
// array passes between workers through a cell or the scheduler's lock, which orders the accesses.
#ifndef SEAX_BUFFER_H
#define SEAX_BUFFER_H

#include <seax/word.h>

// Whether 0 <= index < length, and whether 0 <= place <= length. A length is never negative.
#define seax_below(index, length) ((uint64_t)(index) < (uint64_t)(length))
static inline bool seax_at_most(int64_t place, int64_t length) {
    return (uint64_t)place <= (uint64_t)length;
}

// For how many rounds, up to `most`, an index that rises by one in each stays from 0 to below
// `limit`.
static inline int64_t seax_rounds_within(int64_t index, int64_t limit, int64_t most) {
    if (index < 0 || index >= limit)
        return 0;
    return limit - index < most ? limit - index : most;
}

// The same for an index that moves by `step`. Where a product could overflow, one round is safe.
static inline int64_t seax_strides_within(int64_t index, int64_t limit, int64_t step,
                                          int64_t most) {
    if (most == 0 || !seax_below(index, limit))
        return 0;
    if (step > INT32_MAX || step < -INT32_MAX)
        return 1;
    int64_t room = step < 0 ? index : limit - 1 - index, stride = step < 0 ? -step : step;
    return (most - 1) * stride <= room ? most : room / stride + 1;
}

// How many rounds, up to `most`, an index that rises by one takes to reach `end`.
static inline int64_t seax_rounds_until(int64_t index, int64_t end, int64_t most) {
    uint64_t distance = (uint64_t)end - (uint64_t)index;
    return distance < (uint64_t)most ? (int64_t)distance : most;
}

// Stands before a loop in which no round touches an element that another sets. Clang's pragma would
// also let it regroup a sum of floats, so clang is left to test the addresses for itself.
#if defined(__GNUC__) && !defined(__clang__)
#define SEAX_INDEPENDENT _Pragma("GCC ivdep")
#else
#define SEAX_INDEPENDENT
#endif

#define seax_ints(buffer, start) ((int64_t *)(buffer) + (start))
#define seax_floats(buffer, start) ((double *)(buffer) + (start))
#define seax_bools(buffer, start) ((bool *)(buffer) + (start))
#define seax_uint8s(buffer, start) ((uint8_t *)(buffer) + (start))
#define seax_int32s(buffer, start) ((int32_t *)(buffer) + (start))
#define seax_float32s(buffer, start) ((float *)(buffer) + (start))
#define seax_words(buffer, start) ((SeaxWord *)(buffer) + (start))

// For a buffer of at least this size it is worth collecting first.
enum { SEAX_HUGE_BUFFER_BYTES = 4 << 20 };

// If garbage should be collected before such a buffer is made, has the worker stop at its next
// poll.
void seax_make_room_for_huge(int64_t length, size_t element_bytes);

static inline void seax_make_room(int64_t length, size_t element_bytes) {
    if (SEAX_UNLIKELY(element_bytes && (uint64_t)length >= SEAX_HUGE_BUFFER_BYTES / element_bytes))
        seax_make_room_for_huge(length, element_bytes);
}

// Each has room for one element at least. Only the second may hold pointers.
SeaxWord seax_new_plain_buffer(int64_t length, size_t element_bytes);
SeaxWord seax_new_scanned_buffer(int64_t length, size_t element_bytes);

// The `start` of the array that is the whole buffer.
int64_t seax_first_element(SeaxWord buffer, size_t element_bytes);

// The buffer of a linear array, as that of a frozen one. It is sole if the array is the only piece.
SeaxWord seax_freeze(SeaxWord buffer, int64_t length);

// An empty piece cannot be told from the lengths of the others, so a split that makes one says so.
void seax_note_empty_piece(SeaxWord buffer);

static inline void seax_note_split(SeaxWord buffer, int64_t middle, int64_t length) {
    if (middle == 0 || middle == length)
        seax_note_empty_piece(buffer);
}

// A buffer for as many elements as a frozen array has: its own, if that is sole and the array lies
// at its beginning, and otherwise a new one of the same kind.
SeaxWord seax_recycle(SeaxWord frozen, int64_t start, int64_t length, size_t element_bytes);

// Copies the first element to all the others.
void seax_repeat_first(SeaxWord buffer, int64_t start, int64_t length, size_t element_bytes);

// The string `message` with each `%` replaced by the next of the int64_t values.
SEAX_COLD SeaxWord seax_describe(SeaxWord message, ...);

#endif
