// The stages of the compiler, in order. They recurse as deeply as the program nests.
#ifndef SEAX_BUILD_PIPELINE_H
#define SEAX_BUILD_PIPELINE_H

#include "build/options.h"
#include "check/core.h"
#include "emit/emit.h"
#include "support/diagnostic.h"

// Reads and checks the file, in Seax or in Sax. Returns NULL if it has an error.
CoreProgram *check_file(Arena *arena, const Options *options, Diagnostics *diagnostics);

// Also specialises it to run its entry, unless it is only to be checked, and reports the
// diagnostics.
CoreProgram *front_end(Arena *arena, const Options *options);

// Prints them, and ends the process if one is an error.
void report_diagnostics(const Diagnostics *diagnostics);

// Lowers a specialised program and runs the passes, up to the one that `--after` names.
IrProgram *middle_end(Arena *arena, const CoreProgram *program, const Options *options,
                      bool all_sequential);

// Returns the C for a specialised program: for `emit-c` or a library one file, else up to one for
// each core.
CFiles back_end(Arena *arena, const CoreProgram *program, const Options *options,
                bool all_sequential);

#endif
