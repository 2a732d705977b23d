// Streams as linked lists, made one chunk at a time so that the cells stay in the first-level
// cache. Stages rewrite a chunk in place, and the next chunk uses the same cells.
#ifndef BENCHMARKS_STREAM_H
#define BENCHMARKS_STREAM_H

#include <stddef.h>
#include <stdint.h>

enum { CHUNK_LENGTH = 1024 };

typedef struct Cell {
    int64_t item;
    struct Cell *next;
} Cell;

// Links up the first chunk of the numbers from lo to hi - 1.
static inline Cell *range_chunk(Cell cells[CHUNK_LENGTH], int64_t lo, int64_t hi) {
    Cell *first;
    Cell **hole = &first;
    for (int64_t i = 0; i < CHUNK_LENGTH && lo + i < hi; i++) {
        cells[i].item = lo + i;
        *hole = &cells[i];
        hole = &cells[i].next;
    }
    *hole = NULL;
    return first;
}

static inline Cell *without_multiples(Cell *chunk, int64_t divisor) {
    Cell **link = &chunk;
    for (Cell *cell = chunk; cell; cell = cell->next) {
        if (cell->item % divisor == 0)
            *link = cell->next;
        else
            link = &cell->next;
    }
    return chunk;
}

#endif
