// A function's tail call to itself, as the next round of a loop.
#ifndef SEAX_EMIT_WRITE_LOOP_H
#define SEAX_EMIT_WRITE_LOOP_H

#include "emit/write/writer.h"

void write_next_round(Writer *writer, const IrTerm *call);

#endif
