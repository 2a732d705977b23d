// The elements of middling arrays of numbers, such as the rows of a grid. The collector would spend
// longer on each of them, under its lock, than a loop takes to fill it.
//
// So a row lies outside the collector's heap, and belongs to a small block there, its handle. It is
// freed by hand, or else after a collection has found the handle dead. Each worker keeps the rows
// that it has made, and uses them again without a lock.
#ifndef SEAX_RUNTIME_MEMORY_COLLECTED_ROWS_H
#define SEAX_RUNTIME_MEMORY_COLLECTED_ROWS_H

#include <stddef.h>

// A row has more than the first number of bytes, and at most the second.
enum { SEAX_SHORT_ROW_BYTES = 1 << 9, SEAX_LONG_ROW_BYTES = 1 << 16 };

// Elements start at a multiple of this, so that a vector does not straddle two cache lines.
enum { SEAX_WIDEST_VECTOR_BYTES = 64 };

typedef struct SeaxRow SeaxRow;

// Only a worker may ask.
SeaxRow *seax_row_new(const void *handle, size_t bytes);
void *seax_row_start(SeaxRow *row);
void seax_row_free(SeaxRow *row);

// After a collection, while no worker runs. Of the rows whose handles have died, keeps about
// `spare_bytes` for use and frees the rest. Returns the bytes of those that live.
size_t seax_rows_sweep(size_t spare_bytes);

size_t seax_rows_bytes(void);
size_t seax_rows_peak_bytes(void);

// Before the calling worker's thread ends.
void seax_rows_leave(void);

#endif
