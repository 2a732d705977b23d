// How values are held in C variables, and how they pass to and from words.
#ifndef SEAX_EMIT_WRITE_STORAGE_H
#define SEAX_EMIT_WRITE_STORAGE_H

#include "emit/write/writer.h"

const char *c_type(const IrType *type);

// `void`, one type, or a struct, which is defined on first use.
const char *c_result_type(Emitter *emitter, IrTypes results);

// Whether the version at hand computes it where it is used.
bool is_nested(const Writer *writer, const IrValue *value);

// The variable whose C variable holds this one. What an await gives shares that of the future,
// unless the two have different C types.
IrValue *storage_of(const Writer *writer, IrValue *variable);

// Whether this is a future by its type that the version at hand knows to be written, and holds so.
bool is_held_written(const Writer *writer, const IrValue *value);
const IrType *stored_type(const Writer *writer, const IrValue *variable);

// These rely on the conversions that C makes in an assignment or a call.
const char *to_word(const Writer *writer, const IrType *type, const char *text);
const char *from_word(const Writer *writer, const IrType *type, const char *word);

// The word for a future of that type, whose written value is the number with these bits.
const char *wrapped_bits(Writer *writer, const IrType *future, const char *bits);

// Who reclaims the cell of a future.
const char *owner_of(const IrType *future);

#endif
