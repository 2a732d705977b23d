// Values and operations as C expressions.
#ifndef SEAX_EMIT_OPERAND_H
#define SEAX_EMIT_OPERAND_H

#include "emit/writer.h"

const char *c_type(const IrType *type);

// `void`, one type, or a struct, which is defined on first use.
const char *c_result_type(Emitter *emitter, IrTypes results);

// The variable whose C variable holds this one. What an await gives shares that of the future,
// unless the two have different C types.
IrValue *storage_of(const Writer *writer, IrValue *variable);

// Whether this is a future by its type that the version at hand knows to be written, and holds so.
bool is_held_written(const Writer *writer, const IrValue *value);
const IrType *stored_type(const Writer *writer, const IrValue *variable);

const char *expression(Writer *writer, IrValue *value);

// The same, in parentheses if an operator beside it would otherwise take it apart.
const char *operand(Writer *writer, IrValue *value);

// Separated by commas; as they are, or each as a SeaxWord.
const char *expression_list(Writer *writer, IrValues values);
const char *word_list(Writer *writer, IrValues values);

const char *word_of(Writer *writer, IrValue *value);
const char *to_word(const Writer *writer, const IrType *type, const char *text);
const char *from_word(const Writer *writer, const IrType *type, const char *word);

// The word for a future of that type, whose written value is the number with these bits.
const char *wrapped_bits(Writer *writer, const IrType *future, const char *bits);

const char *op_expression(Writer *writer, const IrTerm *op);

// Who reclaims the cell of a future.
const char *owner_of(const IrType *future);

#endif
