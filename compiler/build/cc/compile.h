// Running the C compiler. What these make is in the scratch folder, under names that start with
// `name`. They end the process with a message if they fail.
#ifndef SEAX_BUILD_CC_COMPILE_H
#define SEAX_BUILD_CC_COMPILE_H

#include "build/options.h"
#include "emit/emit.h"

// Links the generated C with the link inputs and the runtime. Returns the executable's path.
const char *build_executable(Arena *arena, const Options *options, CFiles c, const char *name);

// Returns position-independent objects of the generated C and of the `.c` inputs, and then the `.o`
// inputs.
Words build_objects(Arena *arena, const Options *options, CFiles c, const char *name);

// Links the link inputs alone, with all that their archives hold, into a library for `dlopen`.
const char *build_shared_library(Arena *arena, const Options *options, const char *name);

#endif
