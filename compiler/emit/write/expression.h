// Values and operations as C expressions, with no more parentheses than they need.
#ifndef SEAX_EMIT_WRITE_EXPRESSION_H
#define SEAX_EMIT_WRITE_EXPRESSION_H

#include "emit/write/writer.h"

const char *expression(Writer *writer, IrValue *value);

// The same, in parentheses if an operator beside it would otherwise take it apart.
const char *operand(Writer *writer, IrValue *value);

// The opposite of a bool.
const char *negation(Writer *writer, IrValue *value);

const char *op_expression(Writer *writer, const IrTerm *op);

// The value of a join that is a choice.
const char *choice_expression(Writer *writer, const IrTerm *join);

// Separated by commas; as they are, or for a function that takes any number of words.
const char *expression_list(Writer *writer, IrValues values);
const char *word_list(Writer *writer, IrValues values);

// To be assigned to a SeaxWord.
const char *word_of(Writer *writer, IrValue *value);

#endif
