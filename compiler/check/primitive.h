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
    PRIM_SQRT,
    PRIM_SHOW_INT,
    PRIM_SHOW_FLOAT,
    PRIM_ABORT,
    PRIM_PRINT,
    PRIM_PRINTLN,
    PRIM_EPRINTLN,
    PRIM_READ_LINE,
} Primitive;

#endif
