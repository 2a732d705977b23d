// The sort relinks cells in place. They come from a pool that is reset every round.
#include "../common/c/workload.h"

typedef struct Cell {
    int64_t item;
    struct Cell *next;
} Cell;

typedef struct {
    Cell *next, *other;
} Piles;

static Cell *pool;

static Cell *randoms(int64_t n, int64_t x) {
    for (int64_t i = 0; i < n; i++, x = next_random(x))
        pool[i] = (Cell){x, i + 1 < n ? &pool[i + 1] : NULL};
    return pool;
}

static Piles deal(Cell *list) {
    Piles piles = {NULL, NULL};
    while (list) {
        Cell *cell = list;
        list = cell->next;
        cell->next = piles.next;
        piles = (Piles){piles.other, cell};
    }
    return piles;
}

static Cell *merge(Cell *xs, Cell *ys) {
    Cell *first;
    Cell **hole = &first;
    while (xs && ys) {
        if (xs->item <= ys->item) {
            *hole = xs;
            hole = &xs->next;
            xs = xs->next;
        } else {
            *hole = ys;
            hole = &ys->next;
            ys = ys->next;
        }
    }
    *hole = xs ? xs : ys;
    return first;
}

static Cell *sort(Cell *list) {
    if (!list || !list->next)
        return list;
    Piles piles = deal(list);
    Cell *xs = sort(piles.next);
    return merge(xs, sort(piles.other));
}

static int64_t run_round(int64_t n, int64_t seed) {
    int64_t hash = 0;
    for (const Cell *cell = sort(randoms(n, seed)); cell; cell = cell->next)
        hash = (hash * 31 + cell->item) % 1000000007;
    return hash;
}

int main(int argc, char **argv) {
    int64_t n = argument(argc, argv, 1);
    pool = new_pool(n, sizeof *pool);
    print_answer(repeat(run_round, n, argument(argc, argv, 2)));
    free(pool);
}
