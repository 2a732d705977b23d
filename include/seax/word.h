// How values sit in machine words.
//
//   a label without a payload    a small even number, never zero, and without the bit SEAX_SOLE
//   a label with one             the address of its block, plus a tag of 0, 2, 4 or 6
//   a string                     the address of a SeaxString
//   a future, in place of those  the address of its cell, plus 1
//
// All that may be shared lies at a multiple of 16, and its address may also have the bit SEAX_SOLE.
#ifndef SEAX_WORD_H
#define SEAX_WORD_H

#include <seax/abi.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

_Static_assert(sizeof(void *) == 8, "Seax needs a 64-bit target");

// Where gcc moves a function's cold paths away, it tells the debugger that inlined code starts at
// the function's entry, and breakpoints stop there in error.
#if defined(SEAX_DEBUG) && !defined(__clang__)
#pragma GCC optimize("no-reorder-blocks-and-partition")
#endif

#define SEAX_UNUSED __attribute__((unused))
#define SEAX_INLINE static inline __attribute__((always_inline))
#define SEAX_NOINLINE __attribute__((noinline))
#define SEAX_COLD __attribute__((cold, noinline))

// For code that runs too seldom to repay the C compiler's time.
#ifdef __clang__
#define SEAX_SELDOM __attribute__((optnone, noinline))
#else
#define SEAX_SELDOM __attribute__((optimize("O0")))
#endif

#define SEAX_UNLIKELY(condition) __builtin_expect(!!(condition), 0)

typedef uint64_t SeaxWord;

// A macro, which the C compiler gets through faster.
#define seax_block(value, tag) ((SeaxWord *)((SeaxWord)(value) - (tag)))

// The same for what lies at a multiple of 16, whatever its tag and whoever owns it.
enum { SEAX_GRANULE = 16 };
#define SEAX_ALIGNED _Alignas(SEAX_GRANULE)
#define seax_aligned_block(value) ((SeaxWord *)((SeaxWord)(value) & -(SeaxWord)SEAX_GRANULE))

// The case number of a value whose blocks are told apart by their tags.
static inline SeaxWord seax_case_by_tag(SeaxWord value) {
    return value < SEAX_IMMEDIATE_LIMIT ? value : (value & SEAX_TAG_MASK) + 1;
}

// The case number of a value whose type has too many kinds of block for tags, so that each keeps
// its number in its first word. `owner_bit` is SEAX_SOLE, or zero if the block is in a pool.
static inline SeaxWord seax_case_by_header(SeaxWord value, SeaxWord owner_bit) {
    return value < SEAX_IMMEDIATE_LIMIT ? value : seax_block(value & ~owner_bit, 0)[0];
}

typedef union {
    SeaxWord bits;
    double real;
} SeaxFloatBits;

static inline SeaxWord seax_bits_of(double real) {
    return (SeaxFloatBits){.real = real}.bits;
}

static inline double seax_float_of(SeaxWord bits) {
    return (SeaxFloatBits){.bits = bits}.real;
}

#endif
