// What the C workloads on text share: reading lines, and a hash table from short strings to slots.
#ifndef BENCHMARKS_TEXT_H
#define BENCHMARKS_TEXT_H

#include <string.h>

#include "workload.h"

enum { LONGEST_LINE = 1024 };

static inline FILE *open_input(int argc, char **argv) {
    FILE *input = argc > 1 ? fopen(argv[1], "r") : NULL;
    if (!input) {
        fprintf(stderr, "%s: the argument must be a file\n", argv[0]);
        exit(2);
    }
    return input;
}

typedef struct {
    char *text; // NULL in a free slot
    size_t length;
} Key;

// Returns the slot of the key, and adds it if it is new. `size` is a power of two, and is more than
// the number of keys.
static inline size_t slot_of(Key *keys, size_t size, const char *text, size_t length) {
    uint64_t hash = 0xcbf29ce484222325;
    for (size_t i = 0; i < length; i++)
        hash = (hash ^ (unsigned char)text[i]) * 0x100000001b3;
    size_t slot = (hash ^ hash >> 32) & (size - 1);
    for (; keys[slot].text; slot = (slot + 1) & (size - 1))
        if (keys[slot].length == length && memcmp(keys[slot].text, text, length) == 0)
            return slot;
    keys[slot] = (Key){memcpy(new_pool((int64_t)length + 1, 1), text, length), length};
    return slot;
}

// Prints the word that has this number, which has three to ten letters.
static inline void print_word(int64_t number) {
    int64_t length = 3 + noise(number) % 8;
    for (int64_t i = 0; i < length; i++)
        putchar('a' + (int)(noise(number * 16 + i + 1) % 26));
}

#endif
