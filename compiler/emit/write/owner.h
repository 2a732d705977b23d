// The terms that change who owns a value, as statements on the sole bit; see <seax/sole.h>.
#ifndef SEAX_EMIT_WRITE_OWNER_H
#define SEAX_EMIT_WRITE_OWNER_H

#include "emit/write/writer.h"

// The value as a word that is still good once the C stack has unwound.
const char *lasting_word(Writer *writer, IrValue *value);

void write_take(Writer *writer, const IrTerm *take);
void write_share(Writer *writer, const IrTerm *share);
void write_recall(Writer *writer, const IrTerm *recall);
void write_unshare(Writer *writer, const IrTerm *unshare);
void write_drop(Writer *writer, const IrTerm *drop);

#endif
