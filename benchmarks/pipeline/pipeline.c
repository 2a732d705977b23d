// Each stage is its own pass over a chunk of linked cells. Fusing the stages into one loop would
// be faster still, but would leave no stream to measure.
#include "../common/c/stream.h"
#include "../common/c/workload.h"

static void scramble(Cell *chunk, int64_t seed) {
    for (Cell *cell = chunk; cell; cell = cell->next)
        cell->item = (cell->item * seed + 7) % 1000003;
}

// This stage and the next return the state to carry into the next chunk.
static int64_t accumulate(Cell *chunk, int64_t sum) {
    for (Cell *cell = chunk; cell; cell = cell->next)
        cell->item = sum = (sum + cell->item) % 1000003;
    return sum;
}

static int64_t smooth(Cell *chunk, int64_t previous) {
    for (Cell *cell = chunk; cell; cell = cell->next) {
        int64_t item = cell->item;
        cell->item = (previous + item) / 2;
        previous = item;
    }
    return previous;
}

static int64_t run_round(int64_t n, int64_t seed) {
    Cell cells[CHUNK_LENGTH];
    int64_t sum = 0;
    int64_t previous = 0;
    int64_t total = 0;
    for (int64_t lo = 0; lo < n; lo += CHUNK_LENGTH) {
        Cell *chunk = range_chunk(cells, lo, n);
        scramble(chunk, seed);
        chunk = without_multiples(chunk, 64);
        sum = accumulate(chunk, sum);
        previous = smooth(chunk, previous);
        for (const Cell *cell = chunk; cell; cell = cell->next)
            total += cell->item;
    }
    return total;
}

int main(int argc, char **argv) {
    print_answer(repeat(run_round, argument(argc, argv, 1), argument(argc, argv, 2)));
}
