// From the checker's types to the IR's.
#ifndef SEAX_IR_LOWER_ERASE_H
#define SEAX_IR_LOWER_ERASE_H

#include "ir/ir.h"

// Start from `(Eraser){.program = program}`.
typedef struct {
    IrProgram *program;
    Table known;
} Eraser;

// A unit, pair, shift or record becomes a tuple, unless that would be too wide, or would contain
// itself. Then it is data with one variant, which ir_box_variant gives.
IrType *ir_erase(Eraser *eraser, Type *type);
IrVariant *ir_box_variant(Eraser *eraser, Type *type);

#endif
