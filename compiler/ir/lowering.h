// What the parts of lowering share: the place being written, and the smallest steps.
#ifndef SEAX_IR_LOWERING_H
#define SEAX_IR_LOWERING_H

#include "ir/erase.h"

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
IrValue *lower_call(Lowering *lowering, IrFunction *callee, IrValues args);

// For a unit, pair or shift of that type.
IrValue *lower_pack(Lowering *lowering, Type *type, IrValues parts);
void lower_unpack(Lowering *lowering, Type *type, IrValue *tuple, IrValues parts);

IrVariant *lower_label(Lowering *lowering, const char *label, const IrType *sum, IrType *payload);

// The args are written. Not for `abort`, which has no result.
IrValue *lower_primitive(Lowering *lowering, const CoreTerm *term, IrValues args);

// Makes the program's `start`.
void lower_start(Lowering *lowering, const CoreProc *entry, IrFunction *function);

#endif
