// The IR's operations on scalars. None can fail or wait: a check or an input term comes first.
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
    OP_INPUT_ENDED,
    OP_NEXT_LINE,
} IrOp;

typedef struct {
    const char *name;
    bool has_effect; // it is never dropped or moved
    bool makes_string;
} IrOpInfo;

IrOpInfo ir_op_info(IrOp op);

#endif
