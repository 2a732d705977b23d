// The IR's operations on scalars and buffers. None can fail or wait: a check or an input term comes
// first.
#ifndef SEAX_IR_OP_H
#define SEAX_IR_OP_H

#include <stdbool.h>

typedef enum {
    IR_PURE,
    IR_ALLOCATES, // it is pure, but makes a string or a buffer
    IR_ON_ARRAY,  // it reads or writes a linear array, so it is never dropped or moved
    IR_IO,        // nor is this, which can moreover be seen from outside the program
} IrEffect;

// How the first operand of a comparison can stand to the second.
enum { IR_LESS = 1, IR_SAME = 2, IR_MORE = 4 };

// Each row has the effect and, for a comparison, the cases in which it holds.
// clang-format off
#define IR_OPS(X)                                                                                  \
    X(OP_ADD, "add",                         IR_PURE,       0)                                     \
    X(OP_SUBTRACT, "subtract",               IR_PURE,       0)                                     \
    X(OP_MULTIPLY, "multiply",               IR_PURE,       0)                                     \
    X(OP_DIVIDE, "divide",                   IR_PURE,       0)                                     \
    X(OP_REMAINDER, "remainder",             IR_PURE,       0)                                     \
    X(OP_NEGATE, "negate",                   IR_PURE,       0)                                     \
    X(OP_EQUAL, "equal",                     IR_PURE,       IR_SAME)                               \
    X(OP_NOT_EQUAL, "not_equal",             IR_PURE,       IR_LESS | IR_MORE)                     \
    X(OP_LESS, "less",                       IR_PURE,       IR_LESS)                               \
    X(OP_LESS_EQUAL, "less_equal",           IR_PURE,       IR_LESS | IR_SAME)                     \
    X(OP_GREATER, "greater",                 IR_PURE,       IR_MORE)                               \
    X(OP_GREATER_EQUAL, "greater_equal",     IR_PURE,       IR_MORE | IR_SAME)                     \
    X(OP_NOT, "not",                         IR_PURE,       0)                                     \
    X(OP_BIT_AND, "bit_and",                 IR_PURE,       0)                                     \
    X(OP_BIT_OR, "bit_or",                   IR_PURE,       0)                                     \
    X(OP_BIT_XOR, "bit_xor",                 IR_PURE,       0)                                     \
    X(OP_SHIFT_LEFT, "shift_left",           IR_PURE,       0)                                     \
    X(OP_SHIFT_RIGHT, "shift_right",         IR_PURE,       0)                                     \
    X(OP_TO_FLOAT, "to_float",               IR_PURE,       0)                                     \
    X(OP_FITS_INT, "fits_int",               IR_PURE,       0)                                     \
    X(OP_TO_INT, "to_int",                   IR_PURE,       0)                                     \
    X(OP_TO_BYTE, "to_byte",                 IR_PURE,       0)                                     \
    X(OP_TO_INT32, "to_int32",               IR_PURE,       0)                                     \
    X(OP_TO_FLOAT32, "to_float32",           IR_PURE,       0)                                     \
    X(OP_SQRT, "sqrt",                       IR_PURE,       0)                                     \
    X(OP_CONCAT, "concat",                   IR_ALLOCATES,  0)                                     \
    X(OP_SHOW_INT, "show_int",               IR_ALLOCATES,  0)                                     \
    X(OP_SHOW_FLOAT, "show_float",           IR_ALLOCATES,  0)                                     \
    X(OP_PRINT, "print",                     IR_IO,         0)                                     \
    X(OP_PRINTLN, "println",                 IR_IO,         0)                                     \
    X(OP_EPRINTLN, "eprintln",               IR_IO,         0)                                     \
    X(OP_PRINT_INT, "print_int",             IR_IO,         0)                                     \
    X(OP_PRINT_FLOAT, "print_float",         IR_IO,         0)                                     \
    X(OP_PRINT_QUOTED, "print_quoted",       IR_IO,         0)                                     \
    X(OP_PRINT_CLOSERS, "print_closers",     IR_IO,         0)                                     \
    /* these two call the term's `symbol`; a buffer is followed by an offset in bytes */           \
    X(OP_EXTERN, "extern",                   IR_IO,         0)                                     \
    X(OP_PURE_EXTERN, "pure_extern",         IR_PURE,       0)                                     \
    /* 0 <= first < second, which is not negative */                                               \
    X(OP_BELOW, "below",                     IR_PURE,       0)                                     \
    /* 0 <= first <= second, likewise */                                                           \
    X(OP_AT_MOST, "at_most",                 IR_PURE,       0)                                     \
    X(OP_SAME_BUFFER, "same_buffer",         IR_PURE,       0)                                     \
    /* (index, limit, most): for how many steps of one 0 <= index < limit holds */                 \
    X(OP_ROUNDS_WITHIN, "rounds_within",     IR_PURE,       0)                                     \
    /* (index, limit, step, most): the same for steps of any size */                               \
    X(OP_STRIDES_WITHIN, "strides_within",   IR_PURE,       0)                                     \
    /* (index, end, most): for how many steps of one index != end holds */                         \
    X(OP_ROUNDS_UNTIL, "rounds_until",       IR_PURE,       0)                                     \
    /* (): whether the function has been resumed from a frame since it was last called */          \
    X(OP_WAS_STOPPED, "was_stopped",         IR_ON_ARRAY,   0)                                     \
    /* (buffer, length): the buffer of a linear array, as that of a frozen one */                  \
    X(OP_FREEZE, "freeze",                   IR_ON_ARRAY,   0)                                     \
    /* (buffer, middle, length): tells the buffer if the split makes an empty piece */             \
    X(OP_NOTE_SPLIT, "note_split",           IR_ON_ARRAY,   0)                                     \
    /* (buffer): the same address, which owns nothing */                                           \
    X(OP_UNOWNED, "unowned",                 IR_ON_ARRAY,   0)                                     \
    /* does nothing, but its operand must last until here */                                       \
    X(OP_KEEP, "keep",                       IR_ON_ARRAY,   0)                                     \
    /* For the rest, the term's `variant` is the element. Once values are words, an access */      \
    /* is to its `field`. This one takes a length. */                                              \
    X(OP_NEW_BUFFER, "new_buffer",           IR_ALLOCATES,  0)                                     \
    /* (length): asks for a collection at the next poll, if a new buffer needs the room */         \
    X(OP_MAKE_ROOM, "make_room",             IR_ON_ARRAY,   0)                                     \
    /* (frozen buffer, start, length): a buffer for as many elements, if possible the same. Until */\
    /* values are words it first gives the old one again, whose element is `old_variant`. */       \
    X(OP_RECYCLE, "recycle",                 IR_ON_ARRAY,   0)                                     \
    /* (buffer): whether an element is only numbers. It is a constant once values are words. */    \
    X(OP_IS_PLAIN, "is_plain",               IR_PURE,       0)                                     \
    /* (buffer): the start of the whole array */                                                   \
    X(OP_FIRST, "first",                     IR_PURE,       0)                                     \
    /* (buffer, start, index) */                                                                   \
    X(OP_GET, "get",                         IR_ON_ARRAY,   0)                                     \
    /* the same, where nothing will change the element */                                          \
    X(OP_AT, "at",                           IR_PURE,       0)                                     \
    /* (buffer, start, index, value) */                                                            \
    X(OP_SET, "set",                         IR_ON_ARRAY,   0)                                     \
    /* (buffer, start, length): copies the first element to the others */                          \
    X(OP_REPEAT, "repeat",                   IR_ON_ARRAY,   0)
// clang-format on

#define IR_OP_ENUMERATOR(op, ...) op,
typedef enum { IR_OPS(IR_OP_ENUMERATOR) } IrOp;

// How many operands of an access say where the element is.
enum { IR_PLACE_OPERANDS = 3 };

typedef struct {
    const char *name;
    IrEffect effect;
    unsigned holds_if;
} IrOpInfo;

IrOpInfo ir_op_info(IrOp op);

// Whether the runtime's headers declare this function, which takes strings as they are.
bool ir_is_runtime_symbol(const char *symbol);

#endif
