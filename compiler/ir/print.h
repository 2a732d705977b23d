// The IR as text, for people.
#ifndef SEAX_IR_PRINT_H
#define SEAX_IR_PRINT_H

#include "ir/ir.h"
#include "support/text.h"

// A variable is shown as `name.id`. Where it is bound its type follows, with `!` if that is linear
// and `?` if the variable may be a future.
void ir_print_function(const IrFunction *function, Text *out);
void ir_print_program(const IrProgram *program, Text *out);

#endif
