// The cache's folder: one file for each key. An entry appears in one step and ends with its own
// digest, so there are no locks, and one that is damaged counts as missing. No fault of the folder
// is ever reported.
#ifndef SEAX_BUILD_CACHE_STORE_H
#define SEAX_BUILD_CACHE_STORE_H

#include "build/cache/digest.h"
#include "os/output_file.h"

typedef struct {
    Arena *arena;
    const char *folder;
    uint64_t max_bytes;
} Store;

// Returns false if the cache is turned off, or has no folder that only this user can write.
bool store_open(Arena *arena, Store *store);

bool store_get(const Store *store, Digest key, Text *contents);

// Then drops the entries that have gone unused for longest, until the rest fit.
void store_put(const Store *store, Digest key, const Text *contents, OutputMode mode);

#endif
