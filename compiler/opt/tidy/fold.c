#include "opt/tidy/fold.h"

static IrValue *fold_ints(IrProgram *program, IrOp op, int64_t a, int64_t b) {
    if (op == OP_ADD)
        return ir_int(program, (int64_t)((uint64_t)a + (uint64_t)b));
    if (op == OP_SUBTRACT)
        return ir_int(program, (int64_t)((uint64_t)a - (uint64_t)b));
    if (op == OP_MULTIPLY)
        return ir_int(program, (int64_t)((uint64_t)a * (uint64_t)b));
    unsigned holds_if = ir_op_info(op).holds_if;
    if (holds_if)
        return ir_bool(program, holds_if & (a < b ? IR_LESS : a > b ? IR_MORE : IR_SAME));
    if (op == OP_BELOW)
        return ir_bool(program, (uint64_t)a < (uint64_t)b);
    return NULL;
}

static IrValue *negated(IrProgram *program, const IrValue *number) {
    if (number->type->kind == IR_INT)
        return fold_ints(program, OP_SUBTRACT, 0, number->literal.integer);
    IrValue *result = ir_constant(program, IR_LITERAL, number->type);
    result->literal.real = -number->literal.real;
    return result;
}

IrValue *fold_op(IrProgram *program, const IrTerm *term) {
    VEC_EACH (arg, term->args)
        if ((*arg)->kind != IR_LITERAL)
            return NULL;
    IrValue *const *args = term->args.items;
    if (term->op == OP_NEGATE)
        return negated(program, args[0]);
    if (term->op == OP_NOT)
        return ir_bool(program, !args[0]->literal.boolean);
    if (term->args.count == 2 && args[0]->type->kind == IR_INT)
        return fold_ints(program, term->op, args[0]->literal.integer, args[1]->literal.integer);
    return NULL;
}
