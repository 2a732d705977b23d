// The entry of a Sax program, and a process that prints each type which it needs. They are ordinary
// core, so the back end and `seax eval` know nothing of Sax. They have no place in the source.
#ifndef SEAX_SAX_PRINTING_H
#define SEAX_SAX_PRINTING_H

#include "check/core.h"

// Adds a `main` that runs these processes, which have no parameters, and prints a line for each.
void add_printing(Arena *arena, CoreProgram *program, CoreProc **procs, size_t count);

#endif
