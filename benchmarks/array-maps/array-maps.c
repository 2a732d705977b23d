// Each map is a pass of its own over one array, which it overwrites.
#include "../common/c/workload.h"

// A macro, so that each pass is a plain loop with no call in it.
#define MAP(xs, n, expression)                                                                     \
    for (int64_t i = 0; i < (n); i++) {                                                            \
        uint64_t x = (xs)[i];                                                                      \
        (xs)[i] = (expression);                                                                    \
    }

int main(int argc, char **argv) {
    int64_t n = argument(argc, argv, 1);
    uint64_t *xs = new_pool(n, sizeof *xs);
    for (int64_t i = 0; i < n; i++)
        xs[i] = (uint64_t)i;
    MAP(xs, n, x * 3)
    MAP(xs, n, x + 7)
    MAP(xs, n, x ^ (x >> 3))
    MAP(xs, n, x * 5)
    MAP(xs, n, x - 11)
    MAP(xs, n, x ^ (x << 7))
    MAP(xs, n, x * 9)
    MAP(xs, n, x + 13)
    MAP(xs, n, x ^ (x >> 5))
    MAP(xs, n, x & 0xffffff)
    uint64_t total = 0;
    for (int64_t i = 0; i < n; i++)
        total += xs[i];
    print_answer((int64_t)total);
    free(xs);
}
