// From the typed core to the continuation IR.
#ifndef SEAX_IR_LOWER_LOWER_H
#define SEAX_IR_LOWER_LOWER_H

#include "ir/ir.h"

// `core` is specialised, with its entry first. If `all_sequential`, every concurrent cut is
// lowered as a sequential one, which gives the baseline that `seax bench` compares with.
IrProgram *lower_program(Arena *arena, const CoreProgram *core, bool all_sequential);

#endif
