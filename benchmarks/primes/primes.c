#include <math.h>
#include <string.h>

#include "../common/c/workload.h"

enum { SEGMENT = 1 << 18 };

// Returns the primes below `n`, and their number in `*count`.
static int64_t *primes_below(int64_t n, int64_t *count) {
    int64_t small_count = 0;
    int64_t *small = n > 4 ? primes_below((int64_t)sqrt((double)n) + 1, &small_count) : NULL;
    bool *is_prime = new_pool(n, sizeof *is_prime);
    for (int64_t start = 0; start < n; start += SEGMENT) {
        int64_t end = start + SEGMENT < n ? start + SEGMENT : n;
        memset(is_prime + start, true, (size_t)(end - start));
        for (int64_t i = 0; i < small_count; i++) {
            int64_t p = small[i], first = (start + p - 1) / p * p;
            for (int64_t multiple = first > p * p ? first : p * p; multiple < end; multiple += p)
                is_prime[multiple] = false;
        }
    }
    // Pages that are never written take no memory.
    int64_t *primes = new_pool(n / 2 + 1, sizeof *primes);
    *count = 0;
    for (int64_t i = 2; i < n; i++)
        if (is_prime[i])
            primes[(*count)++] = i;
    free(is_prime);
    free(small);
    return primes;
}

int main(int argc, char **argv) {
    int64_t count = 0, hash = 0;
    int64_t *primes = primes_below(argument(argc, argv, 1), &count);
    for (int64_t i = 0; i < count; i++)
        hash = add_to_hash(hash, primes[i]);
    print_answer(hash);
    free(primes);
}
