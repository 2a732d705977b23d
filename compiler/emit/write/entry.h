// What stands before and after the processes: how to build the file, and how the runtime starts it.
#ifndef SEAX_EMIT_WRITE_ENTRY_H
#define SEAX_EMIT_WRITE_ENTRY_H

#include "emit/plan/plan.h"

// The first comment and the includes. Only once all functions are written.
const char *preamble(const Emitter *emitter);

// `main`, or for a library the SeaxProgram `seax_library`. Likewise.
const char *entry_definition(const Emitter *emitter);

#endif
