#include "ir/op.h"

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
    [OP_CONCAT] = {.name = "concat", .makes_string = true},
    [OP_SHOW_INT] = {.name = "show_int", .makes_string = true},
    [OP_SHOW_FLOAT] = {.name = "show_float", .makes_string = true},
    [OP_PRINT] = {.name = "print", .has_effect = true},
    [OP_PRINTLN] = {.name = "println", .has_effect = true},
    [OP_EPRINTLN] = {.name = "eprintln", .has_effect = true},
    [OP_PRINT_INT] = {.name = "print_int", .has_effect = true},
    [OP_PRINT_FLOAT] = {.name = "print_float", .has_effect = true},
    [OP_PRINT_QUOTED] = {.name = "print_quoted", .has_effect = true},
    [OP_PRINT_CLOSERS] = {.name = "print_closers", .has_effect = true},
    [OP_INPUT_ENDED] = {.name = "input_ended", .has_effect = true},
    [OP_NEXT_LINE] = {.name = "next_line", .has_effect = true, .makes_string = true},
};

IrOpInfo ir_op_info(IrOp op) {
    return OPS[op];
}
