// The typed core as a Seax program.
#ifndef SEAX_TOOLS_EMIT_CORE_EMIT_CORE_H
#define SEAX_TOOLS_EMIT_CORE_EMIT_CORE_H

#include "check/core.h"
#include "support/text.h"

// Prints a program that is not specialised as one file, which imports only the standard library.
// Returns false if that file would be larger than a source file may be.
bool print_core(const CoreProgram *program, Text *out);

#endif
