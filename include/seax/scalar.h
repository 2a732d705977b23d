// Operations on ints, floats and strings, defined where C leaves them undefined.
#ifndef SEAX_SCALAR_H
#define SEAX_SCALAR_H

#include <seax/bytes.h>

#define seax_add(a, b) ((int64_t)((uint64_t)(a) + (uint64_t)(b)))
#define seax_subtract(a, b) ((int64_t)((uint64_t)(a) - (uint64_t)(b)))
#define seax_multiply(a, b) ((int64_t)((uint64_t)(a) * (uint64_t)(b)))

// Stands around a product of floats. The vectoriser of gcc 12.1 and 12.2 would fuse it with a sum,
// as in a product of complex numbers, despite -ffp-contract=off. That changes the last bits.
#if __GNUC__ == 12 && __GNUC_MINOR__ < 3
#define seax_rounded(product) __builtin_assoc_barrier(product)
#else
#define seax_rounded(product) (product)
#endif

static inline int64_t seax_negate(int64_t a) {
    return seax_subtract(0, a);
}

// The caller has ruled out a zero `b`, here and in seax_remainder.
static inline int64_t seax_divide(int64_t a, int64_t b) {
    return SEAX_UNLIKELY(b == -1) ? seax_negate(a) : a / b;
}

static inline int64_t seax_remainder(int64_t a, int64_t b) {
    return SEAX_UNLIKELY(b == -1) ? 0 : a % b;
}

static inline int64_t seax_shift_left(int64_t a, int64_t count) {
    return (int64_t)((uint64_t)a << (count & 63));
}

static inline int64_t seax_shift_right(int64_t a, int64_t count) {
    return (int64_t)((uint64_t)a >> (count & 63));
}

static inline bool seax_fits_int(double real) {
    return real >= -0x1p63 && real < 0x1p63;
}

// Outside an array, a narrow number is held as a wide one is.
#define seax_to_byte(integer) ((int64_t)(uint8_t)(integer))
#define seax_to_int32(integer) ((int64_t)(int32_t)(integer))
#define seax_to_float32(real) ((double)(float)(real))

// A string may hold zero bytes. It never changes, unless its sole owner appends to it.
typedef struct {
    SEAX_ALIGNED size_t length;
    const char *bytes;
} SeaxString;

static inline const SeaxString *seax_string_of(SeaxWord string) {
    return (const SeaxString *)seax_aligned_block(string);
}

// Takes over `left`, and extends it in place if it is sole and has room. Only borrows `right`.
SeaxWord seax_concat(SeaxWord left, SeaxWord right);
SeaxWord seax_show_int(int64_t integer);
SeaxWord seax_show_float(double real);

// Orders by bytes, which for UTF-8 is by code points.
int seax_compare_strings(SeaxWord left, SeaxWord right);

static inline bool seax_same_string(SeaxWord left, SeaxWord right) {
    const SeaxString *a = seax_string_of(left), *b = seax_string_of(right);
    return a->length == b->length && seax_same_bytes(a->bytes, b->bytes, a->length);
}

// The bytes from `from` to below `to`, or none if they do not all lie in the string.
SEAX_INLINE SeaxString seax_part_of(SeaxWord string, int64_t from, int64_t to) {
    const SeaxString *text = seax_string_of(string);
    if (SEAX_UNLIKELY((uint64_t)to > text->length || (uint64_t)from > (uint64_t)to))
        return (SeaxString){0, text->bytes};
    return (SeaxString){(size_t)(to - from), text->bytes + from};
}

#endif
