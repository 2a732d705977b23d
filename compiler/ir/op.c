#include "ir/op.h"

#include <string.h>

static const IrOpInfo OPS[] = {
    [OP_ADD] = {.name = "add"},
    [OP_SUBTRACT] = {.name = "subtract"},
    [OP_MULTIPLY] = {.name = "multiply"},
    [OP_DIVIDE] = {.name = "divide"},
    [OP_REMAINDER] = {.name = "remainder"},
    [OP_NEGATE] = {.name = "negate"},
    [OP_EQUAL] = {.name = "equal"},
    [OP_NOT_EQUAL] = {.name = "not_equal"},
    [OP_LESS] = {.name = "less"},
    [OP_LESS_EQUAL] = {.name = "less_equal"},
    [OP_GREATER] = {.name = "greater"},
    [OP_GREATER_EQUAL] = {.name = "greater_equal"},
    [OP_NOT] = {.name = "not"},
    [OP_BIT_AND] = {.name = "bit_and"},
    [OP_BIT_OR] = {.name = "bit_or"},
    [OP_BIT_XOR] = {.name = "bit_xor"},
    [OP_SHIFT_LEFT] = {.name = "shift_left"},
    [OP_SHIFT_RIGHT] = {.name = "shift_right"},
    [OP_TO_FLOAT] = {.name = "to_float"},
    [OP_FITS_INT] = {.name = "fits_int"},
    [OP_TO_INT] = {.name = "to_int"},
    [OP_SQRT] = {.name = "sqrt"},
    [OP_CONCAT] = {.name = "concat", .allocates = true},
    [OP_SHOW_INT] = {.name = "show_int", .allocates = true},
    [OP_SHOW_FLOAT] = {.name = "show_float", .allocates = true},
    [OP_PRINT] = {.name = "print", .has_effect = true},
    [OP_PRINTLN] = {.name = "println", .has_effect = true},
    [OP_EPRINTLN] = {.name = "eprintln", .has_effect = true},
    [OP_PRINT_INT] = {.name = "print_int", .has_effect = true},
    [OP_PRINT_FLOAT] = {.name = "print_float", .has_effect = true},
    [OP_PRINT_QUOTED] = {.name = "print_quoted", .has_effect = true},
    [OP_PRINT_CLOSERS] = {.name = "print_closers", .has_effect = true},
    [OP_EXTERN] = {.name = "extern", .has_effect = true},
    [OP_PURE_EXTERN] = {.name = "pure_extern"},
    [OP_BELOW] = {.name = "below"},
    [OP_AT_MOST] = {.name = "at_most"},
    [OP_SAME_BUFFER] = {.name = "same_buffer"},
    [OP_ROUNDS_WITHIN] = {.name = "rounds_within"},
    [OP_NEW_BUFFER] = {.name = "new_buffer", .allocates = true},
    [OP_GET] = {.name = "get", .has_effect = true},
    [OP_AT] = {.name = "at"},
    [OP_SET] = {.name = "set", .has_effect = true},
    [OP_REPEAT] = {.name = "repeat", .has_effect = true},
};

IrOpInfo ir_op_info(IrOp op) {
    return OPS[op];
}

bool ir_is_runtime_symbol(const char *symbol) {
    return strncmp(symbol, "seax_", strlen("seax_")) == 0;
}
