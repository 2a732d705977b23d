#include "build/cache/digest.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

Hasher hasher_start(void) {
    Hasher hasher;
    sha256_init(&hasher);
    return hasher;
}

void hash_bytes(Hasher *hasher, const void *bytes, size_t length) {
    sha256_update(hasher, sizeof length, (const uint8_t *)&length);
    if (length > 0)
        sha256_update(hasher, length, bytes);
}

void hash_string(Hasher *hasher, const char *string) {
    hash_bytes(hasher, string, strlen(string));
}

void hash_words(Hasher *hasher, Words words) {
    hash_bytes(hasher, &words.count, sizeof words.count);
    VEC_EACH (word, words)
        hash_string(hasher, *word);
}

void hash_stamp(Hasher *hasher, const char *path) {
    struct stat info;
    if (stat(path, &info) != 0)
        info = (struct stat){0};
    uint64_t stamp[] = {info.st_dev,         info.st_ino,          info.st_size,
                        info.st_mtim.tv_sec, info.st_mtim.tv_nsec, info.st_ctim.tv_sec,
                        info.st_ctim.tv_nsec};
    hash_bytes(hasher, stamp, sizeof stamp);
}

Digest hasher_digest(Hasher hasher) {
    uint8_t bytes[SHA256_DIGEST_SIZE];
    sha256_digest(&hasher, sizeof bytes, bytes);
    Digest digest;
    for (size_t i = 0; i < sizeof bytes; i++)
        snprintf(digest.hex + 2 * i, 3, "%02x", bytes[i]);
    return digest;
}
