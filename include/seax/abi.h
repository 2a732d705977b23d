// The numbers that the compiler and the runtime must agree on. Both include this file, so each
// stands only here. <seax/word.h> and <seax/cell.h> say how the words are made up.
#ifndef SEAX_ABI_H
#define SEAX_ABI_H

#include <stdint.h>

enum {
    SEAX_FUTURE_TAG = 1, // added to the address of a cell
    SEAX_TAG_MASK = 6,   // the bits of an address that tell a type's kinds of block apart
    SEAX_SOLE = 8,       // set in a pointer that is the only one to its block; see <seax/sole.h>
    SEAX_UNIT = 2,       // a written unit, where a future could stand

    // No block lies below this address, so a smaller word is a label without a payload.
    SEAX_IMMEDIATE_LIMIT = 0x10000,

    // Blocks of up to this many words are allocated and freed in line.
    SEAX_SMALL_WORDS = 32,

    // The most words that a process returns. A wider tuple gets a block.
    SEAX_MAX_RESULTS = 12,

    // Addresses have no bits set from this one up.
    SEAX_ADDRESS_BITS = 48,

    SEAX_STANDARD_INPUT = 0, // the handle of a file that is always open
    SEAX_MAX_WORKERS = 1024,
};

// Where a block lies. All but the last are pools of pages whose blocks have one owner each; see
// <seax/heap.h>. The collector scans those that may point into its heap.
typedef enum {
    SEAX_PLAIN,   // linear blocks that never point into the collector's heap
    SEAX_SCANNED, // linear blocks that may

    // The same for blocks that are not linear, but that the whole program never shares.
    SEAX_SOLE_PLAIN,
    SEAX_SOLE_SCANNED,
    SEAX_SOLE_FUTURES, // they may point to the collector's cells, and to nothing else of its

    SEAX_SCRATCH, // frames and tasks, in a program without a collector
    SEAX_POOLS,
    SEAX_COLLECTED = SEAX_POOLS, // the collector's own heap
} SeaxPool;

// Where a future could stand, a number is held with these bits flipped, so that the usual ones do
// not look like addresses. They are the top bits of a NaN that no operation makes.
#define SEAX_SCRAMBLE ((uint64_t)0x7ff9 << SEAX_ADDRESS_BITS)

#endif
