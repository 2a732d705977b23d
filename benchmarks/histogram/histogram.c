#include <string.h>

#include "../common/c/workload.h"

enum { BINS = 65536 };

int main(int argc, char **argv) {
    static int64_t counts[BINS];
    int64_t n = argument(argc, argv, 1), rounds = argument(argc, argv, 2), hash = 0;
    int64_t *numbers = new_pool(n, sizeof *numbers);
    for (int64_t i = 0; i < n; i++)
        numbers[i] = noise(i);
    for (int64_t round = 0; round < rounds; round++) {
        memset(counts, 0, sizeof counts);
        for (int64_t i = 0; i < n; i++)
            counts[numbers[i] >> round % 16 & (BINS - 1)]++;
        for (int64_t bin = 0; bin < BINS; bin++)
            hash = add_to_hash(hash, counts[bin]);
    }
    print_answer(hash);
    free(numbers);
}
