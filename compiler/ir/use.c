#include "ir/use.h"

#include <string.h>

// Most of the runtime's functions are done with a string when they return. These hold the results
// of a library's call.
static bool keeps_its_operands(const char *symbol) {
    static const char *const keepers[] = {"seax_call_put", "seax_call_put_buffer"};
    for (size_t i = 0; i < sizeof keepers / sizeof *keepers; i++)
        if (strcmp(symbol, keepers[i]) == 0)
            return true;
    return false;
}

static IrUse use_by_op(const IrTerm *op, size_t operand) {
    if (op->symbol)
        return keeps_its_operands(op->symbol) ? IR_LEAKS : IR_INSPECTS;
    if (op->op == OP_SET && operand >= IR_PLACE_OPERANDS)
        return IR_LEAKS;
    return (op->op == OP_CONCAT || op->op == OP_RECYCLE) && operand == 0 ? IR_CONSUMES
                                                                         : IR_INSPECTS;
}

bool ir_is_on_stack(const IrTerm *term) {
    return term->kind == IR_CONSTRUCT && term->defs.items[0]->borrowed;
}

bool ir_is_own_kind(const IrTerm *construct, size_t field) {
    return ir_family_of(construct->variant->fields.items[field]) ==
           construct->variant->layout.family;
}

IrValues ir_params_of(const IrTerm *term) {
    if (term->kind == IR_JUMP)
        return term->target->arms.items[0].defs;
    return term->callee ? term->callee->params : IR_NONE;
}

static bool is_lent(const IrTerm *term, size_t operand) {
    IrValues params = ir_params_of(term);
    return operand < params.count && params.items[operand]->borrowed;
}

IrUse ir_use_of(const IrTerm *term, size_t operand) {
    switch (term->kind) {
    case IR_OP:
        return use_by_op(term, operand);
    case IR_CALL:
    case IR_FORK:
    case IR_DELAY:
    case IR_JUMP:
        return is_lent(term, operand) ? IR_INSPECTS : IR_CONSUMES;
    case IR_AWAIT:
        return term->moves || term->args.items[0]->type->linear ? IR_CONSUMES : IR_INSPECTS;
    case IR_LINK: // the second is only the place of the hole, somewhere in the first
        return operand == 0 ? IR_CONSUMES : IR_INSPECTS;
    case IR_STORE:
        return operand == 0 ? IR_INSPECTS : IR_CONSUMES;
    case IR_CONSTRUCT:
        if (ir_is_on_stack(term))
            return ir_is_own_kind(term, operand) ? IR_INSPECTS : IR_LEAKS;
        return IR_CONSUMES;
    case IR_REUSE:
    case IR_FREE:
    case IR_DROP:
    case IR_RETURN:
        IR_EARLY_KINDS(IR_CASE)
        return IR_CONSUMES;
    case IR_FAIL: // whoever owns the message fails too, or has lent it to a future that has
    case IR_CHECK:
    case IR_INPUT:
    case IR_POLL:
    case IR_JOIN:
    case IR_IF:
    case IR_MATCH:
    case IR_WRAP:
    case IR_LOAD:
    case IR_TAKE:
    case IR_SHARE:
    case IR_RECALL:
    case IR_UNSHARE:
    case IR_ROUNDS:
        break;
    }
    return IR_INSPECTS;
}
