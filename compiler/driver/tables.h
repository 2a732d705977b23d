// The tables of commands and flags, which drive both parsing and `--help`. Completion reads the
// help, and a test holds the manual page against it.
#ifndef SEAX_DRIVER_TABLES_H
#define SEAX_DRIVER_TABLES_H

#include "build/options.h"

typedef enum {
    OPERANDS_FILE,
    OPERANDS_ARGUMENTS, // all that follows FILE is the program's
    OPERANDS_PATHS,
} Operands;

typedef struct {
    const char *name;
    Operands operands;
    const char *summary, *details;
} CommandInfo;

typedef enum {
    FLAG_SWITCH, // sets a bool
    FLAG_STRING, // sets a string; the last one wins
    FLAG_EACH,   // adds its value to Words
    FLAG_LIST,   // adds to Words each part of its value between commas
    FLAG_LINKER, // adds itself and its value, as one word, to the link inputs
} FlagKind;

typedef struct {
    const char *name;
    const char *value; // NULL for a switch
    FlagKind kind;
    unsigned commands;
    size_t field; // in Options
    const char *help;
} Flag;

// Each ends with an entry that has no name. A Command is an index in the first.
extern const CommandInfo COMMANDS[];
extern const Flag FLAGS[];

bool command_takes_flag(Command command, const Flag *flag);
bool command_takes_c(Command command);

#endif
