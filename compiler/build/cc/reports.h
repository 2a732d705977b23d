// Reading what the C compiler and the linker write.
#ifndef SEAX_BUILD_CC_REPORTS_H
#define SEAX_BUILD_CC_REPORTS_H

#include "os/words.h"

// The files after the colon of a rule for `make`, as `-MD` writes it. The target has no blank.
Words prerequisites_in(Arena *arena, const char *rule);

// The symbols that a linker's errors say are missing, each once. There are none if one belongs to
// the runtime or the C compiler, since the user's inputs are then not at fault.
Words missing_symbols_in(Arena *arena, const char *errors);

#endif
