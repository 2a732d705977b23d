// Calls to C.
#include <string.h>

#include "ir/lower/cursor.h"

IrValue *lower_c_call(Lowering *lowering, IrOp op, const char *symbol, IrType *result,
                      IrValues args) {
    IrTerm **added = lowering->at.end;
    IrValue *value = lower_op(lowering, op, result, args);
    (*added)->symbol = symbol;
    return value;
}

// The address of the first element is left for the call itself to work out: the collector would not
// know it in a frame.
static void add_elements(Lowering *lowering, Type *type, IrValue *array, IrValues *args) {
    IrProgram *program = lowering->program;
    View view = lower_open_view(lowering, type, array);
    IrValue *offset = view.start;
    int64_t bytes = (int64_t)ir_element_bytes(view.element);
    if (bytes > 1)
        offset = lower_op(lowering, OP_MULTIPLY, offset->type,
                          IR_VALUES(program, offset, ir_int(program, bytes)));
    VEC_PUSH(program->arena, *args, view.buffer);
    VEC_PUSH(program->arena, *args, offset);
    VEC_PUSH(program->arena, *args, view.length);
}

IrValue *lower_extern(Lowering *lowering, const CoreTerm *term, IrValues operands) {
    IrProgram *program = lowering->program;
    const char *symbol = term->primitive.symbol;
    program->takes_more_arguments |= strcmp(symbol, "seax_argument_count") == 0;
    // C may take long and never polls, so an idle worker is given its work beforehand.
    if (!ir_is_runtime_symbol(symbol))
        ir_append(&lowering->at, IR_POLL, IR_NONE, IR_NONE);

    IrValue *io = NULL;
    IrValues args = {0};
    for (size_t i = 0; i < operands.count; i++) {
        Type *type = type_unfold(term->primitive.args.items[i]->type);
        if (type->kind == TYPE_IO)
            io = operands.items[i];
        else if (type->kind == TYPE_FROZEN)
            add_elements(lowering, type, operands.items[i], &args);
        else
            VEC_PUSH(program->arena, args, operands.items[i]);
    }
    Type *result = type_unfold(term->type);
    if (!io)
        return lower_c_call(lowering, OP_PURE_EXTERN, symbol, ir_erase(&lowering->eraser, result),
                            args);
    if (!ir_is_runtime_symbol(symbol))
        lower_c_call(lowering, OP_EXTERN, "seax_lend_output", NULL, IR_NONE);
    IrType *scalar = result->kind == TYPE_PAIR ? ir_erase(&lowering->eraser, result->left) : NULL;
    IrValue *value = lower_c_call(lowering, OP_EXTERN, symbol, scalar, args);
    return value ? lower_pack(lowering, result, IR_VALUES(program, value, io)) : io;
}
