// Operators and built-in processes, with the checks that some of them need.
#include "ir/lower/cursor.h"

enum { STANDARD_INPUT }; // its handle in <seax/services.h>

static const IrOp OPS[] = {
    [PRIM_ADD] = OP_ADD,
    [PRIM_SUBTRACT] = OP_SUBTRACT,
    [PRIM_MULTIPLY] = OP_MULTIPLY,
    [PRIM_DIVIDE] = OP_DIVIDE,
    [PRIM_NEGATE] = OP_NEGATE,
    [PRIM_EQUAL] = OP_EQUAL,
    [PRIM_NOT_EQUAL] = OP_NOT_EQUAL,
    [PRIM_LESS] = OP_LESS,
    [PRIM_LESS_EQUAL] = OP_LESS_EQUAL,
    [PRIM_GREATER] = OP_GREATER,
    [PRIM_GREATER_EQUAL] = OP_GREATER_EQUAL,
    [PRIM_REMAINDER] = OP_REMAINDER,
    [PRIM_NOT] = OP_NOT,
    [PRIM_CONCAT] = OP_CONCAT,
    [PRIM_BIT_AND] = OP_BIT_AND,
    [PRIM_BIT_OR] = OP_BIT_OR,
    [PRIM_BIT_XOR] = OP_BIT_XOR,
    [PRIM_SHIFT_LEFT] = OP_SHIFT_LEFT,
    [PRIM_SHIFT_RIGHT] = OP_SHIFT_RIGHT,
    [PRIM_TO_FLOAT] = OP_TO_FLOAT,
    [PRIM_TO_INT] = OP_TO_INT,
    [PRIM_SQRT] = OP_SQRT,
    [PRIM_SHOW_INT] = OP_SHOW_INT,
    [PRIM_SHOW_FLOAT] = OP_SHOW_FLOAT,
    [PRIM_PRINT] = OP_PRINT,
    [PRIM_PRINTLN] = OP_PRINTLN,
    [PRIM_EPRINTLN] = OP_EPRINTLN,
};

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
    IrValue *file = ir_int(program, STANDARD_INPUT);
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

IrValue *lower_primitive(Lowering *lowering, const CoreTerm *term, IrValues args) {
    IrProgram *program = lowering->program;
    if (term->primitive.op == PRIM_READ_LINE)
        return read_line(lowering, term->type, args.items[0]);
    if (term->primitive.op == PRIM_AWAIT_INPUT) {
        ir_append(&lowering->at, IR_INPUT, IR_NONE,
                  IR_VALUES(program, args.items[1], args.items[2]));
        return args.items[0];
    }
    if (term->primitive.op == PRIM_EXTERN)
        return lower_extern(lowering, term, args);
    if (term->primitive.op >= PRIM_ARRAY_NEW)
        return lower_array_primitive(lowering, term, args);
    IrOp op = OPS[term->primitive.op];
    if (ir_op_info(op).has_effect) {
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
