// Operators and built-in processes, with the checks that some of them need.
#include "ir/lower/cursor.h"

static void jump_with_label(Lowering *lowering, IrTerm *join, const char *label, IrValue *payload) {
    IrProgram *program = lowering->program;
    IrType *sum = join->arms.items[0].defs.items[0]->type;
    IrTerm *value = ir_define(&lowering->at, IR_CONSTRUCT, sum, IR_VALUES(program, payload));
    value->variant = lower_label(lowering, label, sum, payload->type);
    ir_append(&lowering->at, IR_JUMP, IR_NONE, IR_VALUES(program, value->defs.items[0]))->target =
        join;
}

static IrValue *read_line(Lowering *lowering, Type *result, IrValue *io) {
    IrProgram *program = lowering->program;
    IrValue *line = ir_variable(program, ir_data_type(&program->types, true), NULL);
    IrValue *file = ir_int(program, SEAX_STANDARD_INPUT);
    IrValue *whole = ir_bool(program, false);
    ir_append(&lowering->at, IR_INPUT, IR_NONE, IR_VALUES(program, file, whole));
    IrValue *ended =
        lower_c_call(lowering, OP_EXTERN, "seax_file_ended", whole->type, IR_VALUES(program, file));
    IrTerm *join = ir_append(&lowering->at, IR_JOIN, IR_NONE, IR_NONE);
    IrBuilder after = ir_add_arm(program, join, NULL, IR_VALUES(program, line));
    IrTerm *branch = ir_append(&lowering->at, IR_IF, IR_NONE, IR_VALUES(program, ended));

    lowering->at = ir_add_arm(program, branch, NULL, IR_NONE);
    IrValue *unit = ir_define(&lowering->at, IR_PACK, io->type, IR_NONE)->defs.items[0];
    jump_with_label(lowering, join, "eof", unit);

    lowering->at = ir_add_arm(program, branch, NULL, IR_NONE);
    IrType *string = ir_scalar_type(&program->types, IR_STRING);
    jump_with_label(
        lowering, join, "line",
        lower_c_call(lowering, OP_EXTERN, "seax_file_line", string, IR_VALUES(program, file)));

    lowering->at = after;
    return lower_pack(lowering, result, IR_VALUES(program, line, io));
}

static IrValue *operate(Lowering *lowering, IrOp op, const CoreTerm *term, IrValues args) {
    IrProgram *program = lowering->program;
    if (ir_op_info(op).effect == IR_IO) {
        // That `io` is written says that all earlier effects are done; it carries nothing else.
        lower_op(lowering, op, NULL, IR_VALUES(program, args.items[1]));
        return args.items[0];
    }
    IrType *result = ir_erase(&lowering->eraser, term->type);
    if ((op == OP_DIVIDE || op == OP_REMAINDER) && result->kind == IR_INT) {
        IrValue *zero = ir_int(program, 0);
        IrValue *nonzero =
            lower_test(lowering, OP_NOT_EQUAL, IR_VALUES(program, args.items[1], zero));
        lower_check(lowering, nonzero, "division by zero", IR_NONE);
    } else if (op == OP_TO_INT) {
        IrValue *fits = lower_test(lowering, OP_FITS_INT, IR_VALUES(program, args.items[0]));
        lower_check(lowering, fits, "to_int: the float is out of range or not a number", IR_NONE);
    }
    return lower_op(lowering, op, result, args);
}

static IrValue *within(Lowering *lowering, IrValue *index, IrValue *limit, IrValue *message) {
    IrProgram *program = lowering->program;
    IrValue *holds = lower_test(lowering, OP_BELOW, IR_VALUES(program, index, limit));
    ir_append(&lowering->at, IR_CHECK, IR_NONE, IR_VALUES(program, holds, message, index, limit));
    return index;
}

// A primitive that is the operation of the same name.
#define SAME_NAME(name)                                                                            \
    case PRIM_##name:                                                                              \
        return operate(lowering, OP_##name, term, args)

IrValue *lower_primitive(Lowering *lowering, const CoreTerm *term, IrValues args) {
    switch (term->primitive.op) {
        SAME_NAME(ADD);
        SAME_NAME(SUBTRACT);
        SAME_NAME(MULTIPLY);
        SAME_NAME(DIVIDE);
        SAME_NAME(NEGATE);
        SAME_NAME(EQUAL);
        SAME_NAME(NOT_EQUAL);
        SAME_NAME(LESS);
        SAME_NAME(LESS_EQUAL);
        SAME_NAME(GREATER);
        SAME_NAME(GREATER_EQUAL);
        SAME_NAME(REMAINDER);
        SAME_NAME(NOT);
        SAME_NAME(CONCAT);
        SAME_NAME(BIT_AND);
        SAME_NAME(BIT_OR);
        SAME_NAME(BIT_XOR);
        SAME_NAME(SHIFT_LEFT);
        SAME_NAME(SHIFT_RIGHT);
        SAME_NAME(TO_FLOAT);
        SAME_NAME(TO_INT);
        SAME_NAME(TO_BYTE);
        SAME_NAME(TO_INT32);
        SAME_NAME(TO_FLOAT32);
        SAME_NAME(SQRT);
        SAME_NAME(SHOW_INT);
        SAME_NAME(SHOW_FLOAT);
        SAME_NAME(PRINT);
        SAME_NAME(PRINTLN);
        SAME_NAME(EPRINTLN);
        SAME_NAME(WAS_STOPPED);

    case PRIM_READ_LINE:
        return read_line(lowering, term->type, args.items[0]);
    case PRIM_AWAIT_INPUT:
        ir_append(&lowering->at, IR_INPUT, IR_NONE,
                  IR_VALUES(lowering->program, args.items[1], args.items[2]));
        return args.items[0];
    case PRIM_DEBUG_LINE:
        lower_op(lowering, OP_EPRINTLN, NULL, args);
        return lower_pack(lowering, term->type, IR_NONE);
    case PRIM_WITHIN:
        return within(lowering, args.items[0], args.items[1], args.items[2]);
    case PRIM_EXTERN:
        return lower_extern(lowering, term, args);
    case PRIM_ARRAY_NEW:
    case PRIM_ARRAY_BLANK:
    case PRIM_ARRAY_LENGTH:
    case PRIM_ARRAY_GET:
    case PRIM_ARRAY_SET:
    case PRIM_ARRAY_SWAP:
    case PRIM_ARRAY_SPLIT:
    case PRIM_ARRAY_JOIN:
    case PRIM_ARRAY_TWIN:
    case PRIM_ARRAY_UNTWIN:
    case PRIM_ARRAY_FREEZE:
    case PRIM_ARRAY_FREE:
    case PRIM_ARRAY_SIZE:
    case PRIM_ARRAY_AT:
    case PRIM_ARRAY_SLICE:
    case PRIM_ARRAY_RECYCLE:
    case PRIM_ARRAY_LEND:
    case PRIM_ARRAY_OPEN:
    case PRIM_ARRAY_CLOSE:
    case PRIM_ARRAY_IS_PLAIN:
        return lower_array_primitive(lowering, term, args);
    case PRIM_ABORT:
    case PRIM_SHOW:
    case PRIM_COMPARE:
    case PRIM_HASH:
    case PRIM_MAP_SLICES:
    case PRIM_DEBUG:
        break;
    }
    __builtin_unreachable();
}
