// The IR's operations on scalars and buffers. None can fail or wait: a check or an input term comes
// first.
#ifndef SEAX_IR_OP_H
#define SEAX_IR_OP_H

#include <stdbool.h>

typedef enum {
    OP_ADD,
    OP_SUBTRACT,
    OP_MULTIPLY,
    OP_DIVIDE,
    OP_REMAINDER,
    OP_NEGATE,
    OP_EQUAL,
    OP_NOT_EQUAL,
    OP_LESS,
    OP_LESS_EQUAL,
    OP_GREATER,
    OP_GREATER_EQUAL,
    OP_NOT,
    OP_BIT_AND,
    OP_BIT_OR,
    OP_BIT_XOR,
    OP_SHIFT_LEFT,
    OP_SHIFT_RIGHT,
    OP_TO_FLOAT,
    OP_FITS_INT,
    OP_TO_INT,
    OP_SQRT,
    OP_CONCAT,
    OP_SHOW_INT,
    OP_SHOW_FLOAT,
    OP_PRINT,
    OP_PRINTLN,
    OP_EPRINTLN,
    OP_PRINT_INT,
    OP_PRINT_FLOAT,
    OP_PRINT_QUOTED,
    OP_PRINT_CLOSERS,

    // These call the term's `symbol`. A buffer is followed by an offset in bytes.
    OP_EXTERN,
    OP_PURE_EXTERN,

    OP_BELOW,   // 0 <= first < second, which is not negative
    OP_AT_MOST, // 0 <= first <= second, likewise
    OP_SAME_BUFFER,
    OP_ROUNDS_WITHIN, // (index, limit, most): for how many steps of one 0 <= index < limit holds

    // The term's `variant` is the element. Once values are words, an access is to its `field`.
    OP_NEW_BUFFER, // (length)
    OP_GET,        // (buffer, start, index)
    OP_AT,         // the same, where nothing will change the element
    OP_SET,        // (buffer, start, index, value)
    OP_REPEAT,     // (buffer, length): copies element 0 to the others
} IrOp;

// How many operands of an access say where the element is.
enum { IR_PLACE_OPERANDS = 3 };

typedef struct {
    const char *name;
    bool has_effect; // it is never dropped or moved
    bool allocates;  // in the collector's heap
} IrOpInfo;

IrOpInfo ir_op_info(IrOp op);

// Whether the runtime's headers declare this function, which takes strings as they are.
bool ir_is_runtime_symbol(const char *symbol);

#endif
