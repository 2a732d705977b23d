// Doubles as decimal numbers. Both directions multiply by a power of ten that is known to 128 bits,
// which is enough to round correctly without long arithmetic.
#ifndef SEAX_RUNTIME_TEXT_DECIMAL_H
#define SEAX_RUNTIME_TEXT_DECIMAL_H

#include <stdint.h>
#include <string.h>

__extension__ typedef unsigned __int128 SeaxWide;

enum {
    SEAX_FRACTION_BITS = 52,
    SEAX_MOST_BIASED_EXPONENT = 0x7ff, // that of infinity
    SEAX_EXPONENT_BIAS = 1075,         // for a significand that is read as an integer

    // The powers that reading 19 digits, or printing any double, can need.
    SEAX_LEAST_POWER = -342,
    SEAX_MOST_POWER = 324,
};

// The number `digits` × 10^`scale`.
typedef struct {
    uint64_t digits;
    int scale;
} SeaxDecimal;

// The number `significand` × 2^`exponent`.
typedef struct {
    uint64_t significand;
    int exponent;
} SeaxBinary;

// The first 128 bits of each power, rounded down, as a high and a low word. make_powers_of_ten.c
// writes this.
extern const uint64_t seax_powers_of_ten[SEAX_MOST_POWER - SEAX_LEAST_POWER + 1][2];

static inline SeaxWide seax_power_of_ten(int power) {
    const uint64_t *words = seax_powers_of_ten[power - SEAX_LEAST_POWER];
    return (SeaxWide)words[0] << 64 | words[1];
}

// The power of two that the first of those bits stands for. The factor is log2(10) × 2^19.
static inline int seax_log2_of_power(int power) {
    return power * 1741647 >> 19;
}

// Leaves out the sign.
static inline SeaxBinary seax_binary_of(double real) {
    uint64_t bits, one = (uint64_t)1 << SEAX_FRACTION_BITS;
    memcpy(&bits, &real, sizeof bits);
    int biased = (int)(bits >> SEAX_FRACTION_BITS) & SEAX_MOST_BIASED_EXPONENT;
    return (SeaxBinary){bits % one + (biased ? one : 0),
                        (biased ? biased : 1) - SEAX_EXPONENT_BIAS};
}

// Of the decimals with the fewest digits that read back as this finite number, the nearest. Its
// digits do not end in a zero, unless it is zero.
SeaxDecimal seax_shortest_decimal(double real);

#endif
