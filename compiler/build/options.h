// What the user asked of a command.
#ifndef SEAX_BUILD_OPTIONS_H
#define SEAX_BUILD_OPTIONS_H

#include "os/words.h"

typedef enum {
    COMMAND_RUN,
    COMMAND_BUILD,
    COMMAND_CHECK,
    COMMAND_TEST,
    COMMAND_BENCH,
    COMMAND_EVAL,
    COMMAND_EMIT_CORE,
    COMMAND_EMIT_IR,
    COMMAND_EMIT_C,
    COMMAND_EXPLAIN,
} Command;

// A string that was not given is NULL. None is empty.
typedef struct {
    Command command;
    const char *file;
    Words arguments; // the program's, or for `test` the paths after the first
    Words include_folders;
    Words link_inputs; // C sources, objects, archives, `-lNAME` and `-LDIR`, in the order given
    Words exports;     // one name each
    const char *output, *entry, *cc, *workers, *plot, *seed, *after, *case_title, *only, *emulator;
    bool unoptimised, sequential, stress, json, trace, cost, debug, library, no_cache;
    bool small, any_memory, evaluate, native;
} Options;

// The file, and then the arguments.
Words options_operands(Arena *arena, const Options *options);

#endif
