// The order of strings, and the hash of long ones.
#include <seax/services.h>
#include <string.h>

// The first eight bytes as a number that orders as they do, with zeros after a shorter run.
//
// A branch on the length would often be mispredicted. Nearly all short strings start at a multiple
// of eight, where the whole word lies in one page and so can be read, whoever owns the rest of it.
__attribute__((no_sanitize("address", "thread"))) static inline uint64_t
leading_bytes(const char *bytes, size_t length) {
    uint64_t word = 0;
    if (SEAX_UNLIKELY(!length))
        return word;
    size_t count = length < sizeof word ? length : sizeof word;
    if (SEAX_UNLIKELY((uintptr_t)bytes % sizeof word && count < sizeof word))
        for (size_t i = 0; i < count; i++)
            word |= (uint64_t)(unsigned char)bytes[i] << 8 * i;
    else
        __builtin_memcpy(&word, bytes, sizeof word);
    return __builtin_bswap64(word) & UINT64_MAX << 8 * (sizeof word - count);
}

// Most strings differ, or end, sooner than a call of memcmp would pay.
static inline int compare_runs(SeaxString a, SeaxString b) {
    uint64_t x = leading_bytes(a.bytes, a.length), y = leading_bytes(b.bytes, b.length);
    if (x != y)
        return x < y ? -1 : 1;
    size_t common = a.length < b.length ? a.length : b.length;
    int order = common > sizeof x ? memcmp(a.bytes, b.bytes, common) : 0;
    return order ? order : (a.length > b.length) - (a.length < b.length);
}

int seax_compare_strings(SeaxWord left, SeaxWord right) {
    return compare_runs(*seax_string_of(left), *seax_string_of(right));
}

int64_t seax_slice_compare(SeaxWord left, int64_t left_from, int64_t left_to, SeaxWord right,
                           int64_t right_from, int64_t right_to) {
    int order = compare_runs(seax_part_of(left, left_from, left_to),
                             seax_part_of(right, right_from, right_to));
    return (order > 0) - (order < 0);
}

// Two hashes take alternate words, so that their multiplications overlap. The last step goes back
// over some bytes rather than beyond the end.
uint64_t seax_mix_long_run(uint64_t hash, const char *bytes, size_t length) {
    const char *last = bytes + length - SEAX_SHORT_BYTES;
    uint64_t other = ~hash;
    for (;; bytes += SEAX_SHORT_BYTES) {
        SeaxShortRun run = seax_short_run(bytes < last ? bytes : last, SEAX_SHORT_BYTES);
        hash = seax_mix(hash, run.first);
        other = seax_mix(other, run.second);
        if (bytes >= last)
            return seax_mix(seax_mix(hash, 0), other);
    }
}
