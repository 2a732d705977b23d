// The IR as text, for people. docs/inspect.md explains the notation.
#ifndef SEAX_IR_PRINT_H
#define SEAX_IR_PRINT_H

#include "ir/ir.h"
#include "support/text.h"

// What a line shows. A function's head has no term, and a blank line has neither.
typedef struct {
    const IrFunction *function;
    const IrTerm *term;
} IrOrigin;

typedef VEC(IrOrigin) IrOrigins;

void ir_print_function(const IrFunction *function, Text *out);

// Returns the origin of each line.
IrOrigins ir_print_program(const IrProgram *program, Text *out);

// These write a value as a literal of Seax that reads back as it. A NaN has none, and is `nan`.
void print_float_literal(Text *out, double real);
void print_string_literal(Text *out, const char *bytes, size_t length);

#endif
