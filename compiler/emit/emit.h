// From the continuation IR to C.
#ifndef SEAX_EMIT_EMIT_H
#define SEAX_EMIT_EMIT_H

#include "emit/listing.h"
#include "ir/lower/lower.h"

typedef VEC(Text) CFiles;
typedef VEC(COrigin) COrigins;

// Returns one file, or for a large program up to `most_files`, to be linked together.
CFiles emit_program(IrProgram *program, size_t most_files);

// Returns the one file, and adds an origin for each of its lines.
Text emit_with_origins(IrProgram *program, COrigins *origins);

#endif
