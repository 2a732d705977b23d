// What the parts of lowering share: the place being written, and the smallest steps.
#ifndef SEAX_IR_LOWER_CURSOR_H
#define SEAX_IR_LOWER_CURSOR_H

#include "ir/lower/erase.h"

typedef struct {
    IrProgram *program;
    Eraser eraser;
    IrBuilder at;
} Lowering;

// A variable that may be a future.
IrValue *lower_address(Lowering *lowering, Type *type, const char *name);

IrValue *lower_await(Lowering *lowering, IrValue *value);

// Returns the result, or NULL if `result` is NULL.
IrValue *lower_op(Lowering *lowering, IrOp op, IrType *result, IrValues args);
IrValue *lower_test(Lowering *lowering, IrOp op, IrValues args);
IrValue *lower_c_call(Lowering *lowering, IrOp op, const char *symbol, IrType *result,
                      IrValues args);
IrValue *lower_call(Lowering *lowering, IrFunction *callee, IrValues args);

// Fails unless the condition holds. Each `%` in the message stands for one of the details.
void lower_check(Lowering *lowering, IrValue *condition, const char *message, IrValues details);

// For a unit, pair, shift or record of that type.
IrValue *lower_pack(Lowering *lowering, Type *type, IrValues parts);
void lower_unpack(Lowering *lowering, Type *type, IrValue *tuple, IrValues parts);

IrVariant *lower_label(Lowering *lowering, const char *label, const IrType *sum, IrType *payload);

// The parts of an array, linear or frozen.
typedef struct {
    IrValue *buffer, *start, *length;
    IrVariant *element;
} View;

View lower_open_view(Lowering *lowering, Type *type, IrValue *array);
IrValue *lower_make_view(Lowering *lowering, Type *type, IrValue *buffer, IrValue *start,
                         IrValue *length);

// With OP_GET or OP_AT. The index is in range.
IrValue *lower_element(Lowering *lowering, IrOp op, View view, IrValue *index);

// The args are written. Not for `abort`, which has no result.
IrValue *lower_primitive(Lowering *lowering, const CoreTerm *term, IrValues args);
IrValue *lower_array_primitive(Lowering *lowering, const CoreTerm *term, IrValues operands);
IrValue *lower_extern(Lowering *lowering, const CoreTerm *term, IrValues operands);

// Makes the program's `start`.
void lower_start(Lowering *lowering, const CoreProc *entry, IrFunction *function);

#endif
