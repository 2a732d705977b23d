// From generated C to an executable.
#ifndef SEAX_DRIVER_TOOLCHAIN_H
#define SEAX_DRIVER_TOOLCHAIN_H

#include "driver/options.h"
#include "emit/emit.h"

// Builds the executable `name` in the scratch folder and returns its path, or fails.
const char *build_executable(Arena *arena, const Options *options, CFiles c, const char *name);

#endif
