// The operators and built-in processes. Each reads all its operands, from the left, and then
// writes.
#ifndef SEAX_CHECK_PRIMITIVE_H
#define SEAX_CHECK_PRIMITIVE_H

typedef enum {
    // These take their meaning from the scalar type of their operands.
    PRIM_ADD,
    PRIM_SUBTRACT,
    PRIM_MULTIPLY,
    PRIM_DIVIDE,
    PRIM_NEGATE,
    PRIM_EQUAL,
    PRIM_NOT_EQUAL,
    PRIM_LESS,
    PRIM_LESS_EQUAL,
    PRIM_GREATER,
    PRIM_GREATER_EQUAL,

    PRIM_REMAINDER,
    PRIM_NOT,
    PRIM_CONCAT,
    PRIM_BIT_AND,
    PRIM_BIT_OR,
    PRIM_BIT_XOR,
    PRIM_SHIFT_LEFT,
    PRIM_SHIFT_RIGHT,
    PRIM_TO_FLOAT,
    PRIM_TO_INT,
    PRIM_TO_BYTE,
    PRIM_TO_INT32,
    PRIM_TO_FLOAT32,
    PRIM_SQRT,
    PRIM_SHOW_INT,
    PRIM_SHOW_FLOAT,
    PRIM_ABORT,
    PRIM_PRINT,
    PRIM_PRINTLN,
    PRIM_EPRINTLN,
    PRIM_READ_LINE,
    PRIM_AWAIT_INPUT, // std/io.seax gives its signature

    // On values of any type. Specialisation replaces these, and `==` and `!=` on data, by calls.
    PRIM_SHOW,
    PRIM_COMPARE,
    PRIM_HASH,
    PRIM_MAP_SLICES, // std/hash_map.seax gives its signature
    PRIM_DEBUG,

    PRIM_DEBUG_LINE, // prints a string to standard error without an `io`, and writes the unit

    PRIM_WAS_STOPPED, // std/_parallel_loop.seax gives its signature, and says what it means

    PRIM_WITHIN, // the library's test of an index; see blame.h

    PRIM_EXTERN, // calls the term's `symbol`

    // On a linear array. std/array.seax gives their signatures.
    PRIM_ARRAY_NEW,
    PRIM_ARRAY_BLANK,
    PRIM_ARRAY_LENGTH,
    PRIM_ARRAY_GET,
    PRIM_ARRAY_SET,
    PRIM_ARRAY_SWAP,
    PRIM_ARRAY_SPLIT,
    PRIM_ARRAY_JOIN,
    PRIM_ARRAY_TWIN,
    PRIM_ARRAY_UNTWIN,
    PRIM_ARRAY_FREEZE,
    PRIM_ARRAY_FREE,

    // On a frozen one.
    PRIM_ARRAY_SIZE,
    PRIM_ARRAY_AT,
    PRIM_ARRAY_SLICE,
    PRIM_ARRAY_RECYCLE,

    // For the library to let several futures reach one array. std/_unchecked.seax has the rules.
    PRIM_ARRAY_LEND,
    PRIM_ARRAY_OPEN,
    PRIM_ARRAY_CLOSE,
    PRIM_ARRAY_IS_PLAIN,
} Primitive;

// How they fail. Each `%` stands for an int: the operands at fault, and then the array's length.
#define FAILURE_LENGTH "an array cannot have length %"
#define FAILURE_INDEX "index % is out of range for an array of length %"
#define FAILURE_SPLIT "cannot split at % an array of length %"
#define FAILURE_SLICE "cannot slice from % to % an array of length %"
#define FAILURE_JOIN "cannot join arrays that were not split from each other, in this order"

#endif
