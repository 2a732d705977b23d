// Keeping awkward paths away from the assembler. Before each `asm` statement, gcc writes the name
// of its file between quotes, and escapes nothing: a path such as a"b/p.seax is then a syntax
// error. Generated C has such a statement in every poll.
#ifndef SEAX_BUILD_CC_LINE_MARKERS_H
#define SEAX_BUILD_CC_LINE_MARKERS_H

#include "check/core.h"
#include "emit/emit.h"

// The C under a fixed name, so that it does not matter which temporary folder it is written to.
Text with_fixed_file_name(Arena *arena, const Text *c);

// C that is made for a debugger must name the sources as they are. If one has an awkward path, this
// makes the C do without `asm`, as it does on other processors.
void avoid_asm_for_awkward_sources(Arena *arena, const CoreProgram *program, CFiles c);

#endif
