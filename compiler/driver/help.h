// The text of `--help`, made from the tables of commands and flags.
#ifndef SEAX_DRIVER_HELP_H
#define SEAX_DRIVER_HELP_H

#include "build/options.h"
#include "support/text.h"

// Such as "seax check [OPTIONS] FILE".
const char *command_synopsis(Arena *arena, Command command);

Text general_help(Arena *arena);
Text command_help(Arena *arena, Command command);

#endif
