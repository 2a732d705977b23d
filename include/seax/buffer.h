// The memory of arrays. A buffer is the bare address of element 0, and an array is a buffer, a
// start and a length. An element takes as many words as its value does, but a lone bool takes a
// byte.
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

#define seax_ints(buffer, start) ((int64_t *)(buffer) + (start))
#define seax_floats(buffer, start) ((double *)(buffer) + (start))
#define seax_bools(buffer, start) ((bool *)(buffer) + (start))
#define seax_words(buffer, start) ((SeaxWord *)(buffer) + (start))

// Both belong to the collector, and have room for one element at least. Only the second is scanned.
SeaxWord seax_new_plain_buffer(int64_t length, size_t element_bytes);
SeaxWord seax_new_scanned_buffer(int64_t length, size_t element_bytes);

// Copies element 0 to all the others.
void seax_repeat_first(SeaxWord buffer, int64_t length, size_t element_bytes);

// The string `message` with each `%` replaced by the next of the int64_t values.
SEAX_COLD SeaxWord seax_describe(SeaxWord message, ...);

#endif
