// Reading a map of free blocks eight bytes at a time, while other workers store single bytes of it.
//
// Processors order such a load as they do the loads of its bytes, but C does not say so.
// ThreadSanitizer knows neither that nor fences, so under it each byte is acquired by itself.
#ifndef SEAX_RUNTIME_MEMORY_BYTE_MAP_H
#define SEAX_RUNTIME_MEMORY_BYTE_MAP_H

#include <endian.h>
#include <stdatomic.h>
#include <stdint.h>

#if defined(__SANITIZE_THREAD__)
#define SEAX_READS_BYTEWISE 1
#elif defined(__has_feature)
#define SEAX_READS_BYTEWISE __has_feature(thread_sanitizer)
#else
#define SEAX_READS_BYTEWISE 0
#endif

// A one in each byte.
#define SEAX_EIGHT_ONES UINT64_C(0x0101010101010101)

// The bytes from a multiple of eight on, the first in the lowest bits. Before the caller touches a
// block that they show to be free, it must call seax_acquire_bytes.
static inline uint64_t seax_eight_bytes(const void *bytes) {
    if (!SEAX_READS_BYTEWISE)
        return le64toh(atomic_load_explicit((const _Atomic uint64_t *)bytes, memory_order_relaxed));
    uint64_t eight = 0;
    for (int i = 0; i < 8; i++)
        eight |=
            (uint64_t)atomic_load_explicit((const _Atomic uint8_t *)bytes + i, memory_order_acquire)
            << 8 * i;
    return eight;
}

static inline void seax_acquire_bytes(void) {
#if !SEAX_READS_BYTEWISE
    atomic_thread_fence(memory_order_acquire);
#endif
}

// Their sum must be below 256.
static inline unsigned seax_sum_of_bytes(uint64_t eight) {
    return (unsigned)(eight * SEAX_EIGHT_ONES >> 56);
}

#endif
