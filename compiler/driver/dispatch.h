// What each command does.
#ifndef SEAX_DRIVER_DISPATCH_H
#define SEAX_DRIVER_DISPATCH_H

#include "build/options.h"

// Returns if the command succeeded; otherwise it ends the process.
void command_perform(Arena *arena, const Options *options);

#endif
