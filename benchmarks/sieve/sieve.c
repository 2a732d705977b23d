// The chain of filters is an array of primes. Each chunk of linked cells passes through them all,
// and whatever comes out first is the next prime.
#include "../common/c/stream.h"
#include "../common/c/workload.h"

int main(int argc, char **argv) {
    int64_t n = argument(argc, argv, 1);
    int64_t *primes = new_pool(n, sizeof *primes);
    int64_t found = 0;
    int64_t total = 0;
    Cell cells[CHUNK_LENGTH];
    for (int64_t lo = 2; lo < n; lo += CHUNK_LENGTH) {
        Cell *chunk = range_chunk(cells, lo, n);
        for (int64_t filter = 0; chunk; filter++) {
            if (filter == found) {
                primes[found++] = chunk->item;
                total += chunk->item;
                chunk = chunk->next;
            }
            chunk = without_multiples(chunk, primes[filter]);
        }
    }
    print_answer(total);
    free(primes);
}
