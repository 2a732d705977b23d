// From the continuation IR to C.
#ifndef SEAX_EMIT_EMIT_H
#define SEAX_EMIT_EMIT_H

#include "ir/lower.h"
#include "support/text.h"

typedef VEC(Text) CFiles;

// Returns one file, or for a large program up to `most_files`, to be linked together.
CFiles emit_program(IrProgram *program, size_t most_files);

#endif
