// The command line. tables.c has the tables that drive its parsing.
#ifndef SEAX_DRIVER_COMMAND_LINE_H
#define SEAX_DRIVER_COMMAND_LINE_H

#include "build/options.h"

// Does not return after `--help`, `--version` or a wrong call.
Options options_parse(Arena *arena, int count, char *const words[]);

// The command and those of the options that it takes, as words to go before a FILE.
Words options_spell(Arena *arena, const Options *options);

#endif
