// What the C workloads share: arguments, memory, rounds and the answer.
#ifndef BENCHMARKS_WORKLOAD_H
#define BENCHMARKS_WORKLOAD_H

#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

// The command-line argument at this position, which must be a positive number.
static inline int64_t argument(int argc, char **argv, int position) {
    int64_t value = position < argc ? strtoll(argv[position], NULL, 10) : 0;
    if (value <= 0) {
        fprintf(stderr, "%s: argument %d must be a positive number\n", argv[0], position);
        exit(2);
    }
    return value;
}

// Room for all the nodes that can be alive at once. A workload hands them out in order and takes
// them all back in one step, which is the cheapest way to manage nodes that die together.
static inline void *new_pool(int64_t count, size_t size) {
    void *pool = calloc((size_t)count, size);
    if (!pool) {
        fputs("out of memory\n", stderr);
        exit(1);
    }
    return pool;
}

static inline int64_t next_random(int64_t x) {
    return x * 48271 % 2147483647;
}

// A number below 2^31 that looks random, and can be computed for any `i` on its own.
static inline int64_t noise(int64_t i) {
    uint64_t x = (uint64_t)i * 0x9e3779b97f4a7c15;
    return (int64_t)((x ^ x >> 32) * 0xd6e8feb86659fd93 >> 33);
}

static inline int64_t add_to_hash(int64_t hash, int64_t x) {
    return (int64_t)((uint64_t)hash * 31 + (uint64_t)x);
}

// Each round is seeded by the one before, so rounds cannot be merged.
static inline int64_t repeat(int64_t (*run_round)(int64_t n, int64_t seed), int64_t n,
                             int64_t rounds) {
    int64_t seed = 1;
    for (int64_t i = 0; i < rounds; i++)
        seed = run_round(n, seed) % 2147483646 + 1;
    return seed;
}

static inline void print_answer(int64_t answer) {
    printf("%" PRId64 "\n", answer);
}

#endif
