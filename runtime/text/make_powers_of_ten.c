// Prints the table that decimal.h declares. It runs when Seax is built.
#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>

#include "decimal.h"

// A number in fixed point, with the point in the middle. Either half holds the furthest power with
// over 128 bits to spare.
enum { LIMB_BITS = 32, LIMBS = 96 };

typedef struct {
    uint32_t limbs[LIMBS]; // the lowest first
} Number;

static void multiply_by_ten(Number *number) {
    uint64_t carry = 0;
    for (int i = 0; i < LIMBS; i++, carry >>= LIMB_BITS) {
        carry += (uint64_t)number->limbs[i] * 10;
        number->limbs[i] = (uint32_t)carry;
    }
}

// Rounding down at each step gives the same as rounding down once at the end.
static void divide_by_ten(Number *number) {
    uint64_t rest = 0;
    for (int i = LIMBS; i-- > 0; rest %= 10) {
        rest = rest << LIMB_BITS | number->limbs[i];
        number->limbs[i] = (uint32_t)(rest / 10);
    }
}

static bool bit_at(const Number *number, int place) {
    return number->limbs[place / LIMB_BITS] >> place % LIMB_BITS & 1;
}

static uint64_t word_from(const Number *number, int top) {
    uint64_t word = 0;
    for (int i = 0; i < 64; i++)
        word = word << 1 | bit_at(number, top - i);
    return word;
}

static void print_power(int power) {
    Number number = {.limbs[LIMBS / 2] = 1};
    for (int i = 0; i < power; i++)
        multiply_by_ten(&number);
    for (int i = 0; i > power; i--)
        divide_by_ten(&number);
    int top = LIMBS * LIMB_BITS - 1;
    while (!bit_at(&number, top))
        top--;
    printf("    {0x%016" PRIx64 ", 0x%016" PRIx64 "},\n", word_from(&number, top),
           word_from(&number, top - 64));
}

int main(void) {
    puts("#include <stdint.h>\n\nconst uint64_t seax_powers_of_ten[][2] = {");
    for (int power = SEAX_LEAST_POWER; power <= SEAX_MOST_POWER; power++)
        print_power(power);
    puts("};");
    return fflush(stdout) != 0 || ferror(stdout);
}
