// The same standard input for every run.
#ifndef SEAX_TOOLS_BENCH_INPUT_H
#define SEAX_TOOLS_BENCH_INPUT_H

#include "check/core.h"

// Saves standard input in a scratch file, and returns its path. For a program that cannot read, it
// returns NULL and leaves standard input alone, since that may never end.
const char *record_input(Arena *arena, const CoreProgram *program);

#endif
