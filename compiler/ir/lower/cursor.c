#include "ir/lower/cursor.h"

IrValue *lower_address(Lowering *lowering, Type *type, const char *name) {
    IrValue *address = ir_variable(lowering->program, ir_erase(&lowering->eraser, type), name);
    address->maybe_future = true;
    return address;
}

IrValue *lower_await(Lowering *lowering, IrValue *value) {
    if (!value->maybe_future)
        return value;
    IrValues args = IR_VALUES(lowering->program, value);
    IrValue *written = ir_define(&lowering->at, IR_AWAIT, value->type, args)->defs.items[0];
    written->name = value->name;
    return written;
}

IrValue *lower_op(Lowering *lowering, IrOp op, IrType *result, IrValues args) {
    IrTerm *term = result ? ir_define(&lowering->at, IR_OP, result, args)
                          : ir_append(&lowering->at, IR_OP, IR_NONE, args);
    term->op = op;
    return result ? term->defs.items[0] : NULL;
}

IrValue *lower_test(Lowering *lowering, IrOp op, IrValues args) {
    return lower_op(lowering, op, ir_scalar_type(&lowering->program->types, IR_BOOL), args);
}

void lower_check(Lowering *lowering, IrValue *condition, const char *message, IrValues details) {
    IrProgram *program = lowering->program;
    IrValues args = IR_VALUES(program, condition, ir_string(program, message));
    VEC_EACH (detail, details)
        VEC_PUSH(program->arena, args, *detail);
    ir_append(&lowering->at, IR_CHECK, IR_NONE, args);
}

IrValue *lower_call(Lowering *lowering, IrFunction *callee, IrValues args) {
    IrTerm *call = callee->results.count
                       ? ir_define(&lowering->at, IR_CALL, callee->results.items[0], args)
                       : ir_append(&lowering->at, IR_CALL, IR_NONE, args);
    call->callee = callee;
    return call->defs.count ? call->defs.items[0] : NULL;
}

IrValue *lower_pack(Lowering *lowering, Type *type, IrValues parts) {
    IrType *erased = ir_erase(&lowering->eraser, type);
    if (erased->kind == IR_TUPLE)
        return ir_define(&lowering->at, IR_PACK, erased, parts)->defs.items[0];
    IrTerm *box = ir_define(&lowering->at, IR_CONSTRUCT, erased, parts);
    box->variant = ir_box_variant(&lowering->eraser, type);
    return box->defs.items[0];
}

void lower_unpack(Lowering *lowering, Type *type, IrValue *tuple, IrValues parts) {
    if (tuple->type->kind == IR_DATA)
        ir_open_block(&lowering->at, tuple, ir_box_variant(&lowering->eraser, type), parts);
    else if (parts.count)
        ir_append(&lowering->at, IR_UNPACK, parts, IR_VALUES(lowering->program, tuple));
}

IrVariant *lower_label(Lowering *lowering, const char *label, const IrType *sum, IrType *payload) {
    return ir_label(&lowering->program->types, label, sum->linear, &payload, 1);
}
