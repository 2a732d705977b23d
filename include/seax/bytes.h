// Comparing and hashing runs of bytes. Keys are mostly short, and a loop over a short run ends at a
// place that the processor cannot predict. So a short run is read whole, as two words.
#ifndef SEAX_BYTES_H
#define SEAX_BYTES_H

#include <seax/word.h>

enum { SEAX_SHORT_BYTES = 16 };

typedef struct {
    uint64_t first, second;
} SeaxShortRun;

static inline uint64_t seax_four_bytes(const char *bytes) {
    uint32_t word;
    __builtin_memcpy(&word, bytes, sizeof word);
    return word;
}

// Holds each of up to SEAX_SHORT_BYTES bytes at least once, and reads none outside the run. Where a
// byte goes depends on the length alone.
SEAX_INLINE SeaxShortRun seax_short_run(const char *bytes, size_t length) {
    if (length >= 4) {
        const char *last = bytes + length - 4;
        size_t step = (size_t)(length >= 8) * 4;
        return (SeaxShortRun){seax_four_bytes(bytes) | seax_four_bytes(bytes + step) << 32,
                              seax_four_bytes(last - step) | seax_four_bytes(last) << 32};
    }
    if (!length)
        return (SeaxShortRun){0, 0};
    const unsigned char *few = (const unsigned char *)bytes;
    return (SeaxShortRun){(uint64_t)(few[0] | few[length / 2] << 8 | few[length - 1] << 16), 0};
}

SEAX_INLINE bool seax_same_bytes(const char *left, const char *right, size_t length) {
    if (length > SEAX_SHORT_BYTES)
        return left == right || __builtin_memcmp(left, right, length) == 0;
    SeaxShortRun a = seax_short_run(left, length), b = seax_short_run(right, length);
    return ((a.first ^ b.first) | (a.second ^ b.second)) == 0;
}

// The product carries each bit upwards, and the shift brings the high bits down again. The factor
// is 2^64 over the golden ratio.
static inline uint64_t seax_mix(uint64_t hash, uint64_t word) {
    uint64_t product = (hash ^ word) * 0x9e3779b97f4a7c15;
    return product ^ product >> 32;
}

// For a run of over SEAX_SHORT_BYTES bytes.
uint64_t seax_mix_long_run(uint64_t hash, const char *bytes, size_t length);

SEAX_INLINE uint64_t seax_mix_bytes(uint64_t hash, const char *bytes, size_t length) {
    hash = seax_mix(hash, length);
    if (length > SEAX_SHORT_BYTES)
        return seax_mix_long_run(hash, bytes, length);
    SeaxShortRun run = seax_short_run(bytes, length);
    return seax_mix(seax_mix(hash, run.first), run.second);
}

#endif
