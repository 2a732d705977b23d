// Passes standard input on to one run through a pipe, as the run asks for it, and keeps a copy of
// what it took. A program does the same on every run, so that copy is all that later runs need.
#ifndef SEAX_TOOLS_BENCH_RELAY_H
#define SEAX_TOOLS_BENCH_RELAY_H

#include "support/text.h"

typedef struct Relay Relay;

Relay *relay_start(Arena *arena);

// What a child opens to get the input.
const char *relay_path(const Relay *relay);

// Once the run has ended: returns what it took, in a new arena that the caller frees. Ends the
// process with a message if the run may have missed some input.
Text relay_finish(Relay *relay);

#endif
