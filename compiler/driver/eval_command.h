// `seax eval`.
#ifndef SEAX_DRIVER_EVAL_COMMAND_H
#define SEAX_DRIVER_EVAL_COMMAND_H

#include "build/options.h"
#include "check/core.h"

// Returns if the program succeeded; otherwise it ends the process with the program's status.
void eval_command(Arena *arena, const Options *options, const CoreProgram *program);

#endif
