// The commands that show what the compiler makes of a program.
#ifndef SEAX_DRIVER_INSPECT_COMMANDS_H
#define SEAX_DRIVER_INSPECT_COMMANDS_H

#include "build/options.h"

void emit_core_command(Arena *arena, const Options *options);
void emit_ir_command(Arena *arena, const Options *options);
void explain_command(Arena *arena, const Options *options);

#endif
