// Makes hundreds of tiny calls of lists.seax between the large ones that make it collect.
#include <seax/embed.h>
#include <stdio.h>

SeaxStatus lists_work(int64_t n, bool share, int64_t *result);

enum { CALLS = 10000, SMALL_IN_A_ROW = 400, LARGEST = 300000, STRIDE = 104729 };

int main(void) {
    if (seax_start(1) != SEAX_OK)
        return 1;
    for (int64_t i = 0; i < CALLS; i++) {
        int64_t n = i % (SMALL_IN_A_ROW + 1) < SMALL_IN_A_ROW ? 3 : i * STRIDE % LARGEST, sum = 0;
        if (lists_work(n, i % 2, &sum) != SEAX_OK || sum != 2 * n * (n + 1))
            return puts("a wrong sum");
    }
    return 0;
}
