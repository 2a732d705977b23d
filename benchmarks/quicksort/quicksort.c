#include "../common/c/workload.h"

static int64_t partition(int64_t *a, int64_t n) {
    int64_t pivot = a[(n - 1) / 2];
    for (int64_t i = 0, j = n - 1;; i++, j--) {
        while (a[i] < pivot)
            i++;
        while (a[j] > pivot)
            j--;
        if (i >= j)
            return j + 1;
        int64_t x = a[i];
        a[i] = a[j];
        a[j] = x;
    }
}

static void quicksort(int64_t *a, int64_t n) {
    if (n < 2)
        return;
    int64_t middle = partition(a, n);
    quicksort(a, middle);
    quicksort(a + middle, n - middle);
}

static int64_t scramble(uint64_t i) {
    uint64_t x = (i + 1) * 0x9e3779b97f4a7c15;
    return (int64_t)(((x ^ x >> 32) * 0xbf58476d1ce4e5b9 >> 1) % 1000000000);
}

int main(int argc, char **argv) {
    int64_t n = argument(argc, argv, 1);
    int64_t *a = new_pool(n, sizeof *a);
    for (int64_t i = 0; i < n; i++)
        a[i] = scramble((uint64_t)i);
    quicksort(a, n);
    int64_t hash = 0;
    for (int64_t i = 0; i < n; i++)
        hash = add_to_hash(hash, a[i]);
    print_answer(hash);
    free(a);
}
