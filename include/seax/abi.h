// The numbers that the compiler and the runtime must agree on. Both include this file, so each
// stands only here. <seax/word.h> and <seax/cell.h> say how the words are made up.
#ifndef SEAX_ABI_H
#define SEAX_ABI_H

#include <stdint.h>

enum {
    SEAX_FUTURE_TAG = 1, // added to the address of a cell
    SEAX_TAG_MASK = 6,   // the bits of an address that tell a type's kinds of block apart
    SEAX_UNIT = 2,       // a written unit, where a future could stand

    // No block lies below this address, so a smaller word is a label without a payload.
    SEAX_IMMEDIATE_LIMIT = 0x10000,

    // The most words that a process returns. A wider tuple gets a block.
    SEAX_MAX_RESULTS = 12,

    // Addresses have no bits set from this one up.
    SEAX_ADDRESS_BITS = 48,

    SEAX_STANDARD_INPUT = 0, // the handle of a file that is always open
    SEAX_MAX_WORKERS = 1024,
};

// Where a future could stand, a number is held with these bits flipped, so that the usual ones do
// not look like addresses. They are the top bits of a NaN that no operation makes.
#define SEAX_SCRAMBLE ((uint64_t)0x7ff9 << SEAX_ADDRESS_BITS)

#endif
