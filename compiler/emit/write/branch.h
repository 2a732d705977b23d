// Tests, matches and joins as structured C.
#ifndef SEAX_EMIT_WRITE_BRANCH_H
#define SEAX_EMIT_WRITE_BRANCH_H

#include "emit/write/writer.h"

void write_branch(Writer *writer, const IrTerm *branch);

// Writes its scope and its continuation too.
void write_join(Writer *writer, const IrTerm *join);
void write_jump(Writer *writer, const IrTerm *jump);

#endif
