// The shortest decimal for a double, by Giulietti's method, Schubfach.
//
// The numbers that read back as a double form an interval around it. Take the largest power of ten
// that is no wider than the interval. Then at least one of its multiples lies inside, and at most
// one multiple of the next larger power does. That one is the answer if it exists. Otherwise the
// answer is a multiple of the smaller power, just below or just above the double.
#include <stdbool.h>

#include "text/decimal.h"

// The interval and the double, counted in quarters of the power of ten. A count that is not exact
// is made odd, so that it still compares rightly with any even number.
typedef struct {
    uint64_t least, value, most;
} Interval;

// The factor is log10(2) × 2^22, and the other number is log10(4/3) × 2^22.
static int log10_of_width(int exponent, bool is_three_quarters) {
    return (exponent * 1262611 - (is_three_quarters ? 524031 : 0)) >> 22;
}

// The power was rounded up, which adds less than 2 to the middle word of the product.
static uint64_t scaled_to_odd(uint64_t number, SeaxWide power) {
    SeaxWide product = (power >> 64) * number + ((SeaxWide)(uint64_t)power * number >> 64);
    return (uint64_t)(product >> 64) | ((uint64_t)product > 1);
}

static SeaxDecimal without_zeros(SeaxDecimal decimal) {
    for (; decimal.digits % 10000 == 0; decimal.digits /= 10000)
        decimal.scale += 4;
    for (; decimal.digits % 10 == 0; decimal.digits /= 10)
        decimal.scale++;
    return decimal;
}

static bool holds(Interval interval, uint64_t multiple) {
    return interval.least <= 4 * multiple && 4 * multiple <= interval.most;
}

static uint64_t best_multiple(Interval interval) {
    uint64_t below = interval.value / 4, round = below / 10 * 10;
    if (below >= 10 && holds(interval, round) != holds(interval, round + 10))
        return holds(interval, round) ? round : round + 10;
    if (holds(interval, below) != holds(interval, below + 1))
        return holds(interval, below) ? below : below + 1;
    uint64_t middle = 4 * below + 2;
    return below + (interval.value > middle || (interval.value == middle && below % 2));
}

SeaxDecimal seax_shortest_decimal(double real) {
    SeaxBinary binary = seax_binary_of(real);
    if (!binary.significand)
        return (SeaxDecimal){0};
    // Below a power of two the doubles are half as far apart as above it.
    bool is_lopsided = binary.significand == (uint64_t)1 << SEAX_FRACTION_BITS &&
                       binary.exponent > 1 - SEAX_EXPONENT_BIAS;
    int scale = log10_of_width(binary.exponent, is_lopsided);
    int shift = binary.exponent + seax_log2_of_power(-scale) + 1;
    SeaxWide power = seax_power_of_ten(-scale) + 1;
    // A number half way between two doubles reads as the even one.
    uint64_t quarters = 4 * binary.significand, is_odd = binary.significand % 2;
    Interval interval = {scaled_to_odd((quarters - 2 + is_lopsided) << shift, power) + is_odd,
                         scaled_to_odd(quarters << shift, power),
                         scaled_to_odd((quarters + 2) << shift, power) - is_odd};
    return without_zeros((SeaxDecimal){best_multiple(interval), scale});
}
