#include "../common/c/workload.h"

static void relax(const double *restrict old, double *restrict next, int64_t n) {
    for (int64_t y = 1; y < n - 1; y++)
        for (int64_t x = 1; x < n - 1; x++)
            next[y * n + x] = 0.25 * (old[(y - 1) * n + x] + old[(y + 1) * n + x] +
                                      old[y * n + x - 1] + old[y * n + x + 1]);
}

int main(int argc, char **argv) {
    int64_t n = argument(argc, argv, 1), steps = argument(argc, argv, 2);
    double *grid = new_pool(n * n, sizeof *grid), *spare = new_pool(n * n, sizeof *spare);
    for (int64_t i = 0; i < n * n; i++)
        grid[i] = spare[i] = (double)(noise(i) % 100);
    for (int64_t step = 0; step < steps; step++) {
        relax(grid, spare, n);
        double *old = grid;
        grid = spare;
        spare = old;
    }
    int64_t hash = 0;
    for (int64_t i = 0; i < n * n; i++)
        hash = add_to_hash(hash, (int64_t)(grid[i] * 1e6));
    print_answer(hash);
    free(spare);
    free(grid);
}
