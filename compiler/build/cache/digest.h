// SHA-256 of a sequence of pieces. Where one piece ends and the next starts is part of it.
#ifndef SEAX_BUILD_CACHE_DIGEST_H
#define SEAX_BUILD_CACHE_DIGEST_H

#include <nettle/sha2.h>

#include "os/words.h"

enum { DIGEST_LENGTH = 2 * SHA256_DIGEST_SIZE };

typedef struct {
    char hex[DIGEST_LENGTH + 1];
} Digest;

typedef struct sha256_ctx Hasher;

Hasher hasher_start(void);
void hash_bytes(Hasher *hasher, const void *bytes, size_t length);
void hash_string(Hasher *hasher, const char *string);
void hash_words(Hasher *hasher, Words words);

// Stands for a file, or for its absence, without reading it: no write leaves all of this the same.
void hash_stamp(Hasher *hasher, const char *path);

// Of the pieces so far.
Digest hasher_digest(Hasher hasher);

#endif
