// The command line. One table of commands and one of flags drive both parsing and `--help`.
#ifndef SEAX_DRIVER_OPTIONS_H
#define SEAX_DRIVER_OPTIONS_H

#include "driver/words.h"

typedef enum {
    COMMAND_RUN,
    COMMAND_BUILD,
    COMMAND_CHECK,
    COMMAND_EMIT_C,
    COMMAND_BENCH,
    COMMAND_EVAL,
    COMMAND_EMIT_CORE,
    COMMAND_EMIT_IR,
    COMMAND_EXPLAIN,
} Command;

// A string that was not given is NULL. None is empty.
typedef struct {
    Command command;
    const char *file;
    Words arguments; // the program's
    Words include_folders;
    Words link_inputs; // C sources, objects, archives, `-lNAME` and `-LDIR`, in the order given
    Words exports;     // one name each
    const char *output, *entry, *cc, *workers, *plot, *seed, *after;
    bool unoptimised, sequential, stress, json, trace, cost, debug, library;
} Options;

// Does not return after `--help`, `--version` or a wrong call.
Options options_parse(Arena *arena, int count, char *const words[]);

#endif
