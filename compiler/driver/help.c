#include "driver/help.h"

#include "driver/tables.h"

static const char *const OPERAND_NAMES[] = {[OPERANDS_FILE] = "FILE",
                                            [OPERANDS_ARGUMENTS] = "FILE [ARGS...]",
                                            [OPERANDS_PATHS] = "PATH..."};

static const char ENVIRONMENT_HELP[] =
    "\nEnvironment:\n"
    "  CC, CFLAGS, LDFLAGS  The C compiler, and more flags for it\n"
    "  SEAX_CACHE_MB=N      Bound the cache of `run`; 0 turns it off\n"
    "  SEAX_WORKERS=N       Run a program on N workers instead of one a core\n"
    "  SEAX_STATS=1         Make a program print its scheduler and heap figures\n"
    "  SEAX_TRACE=FILE      Make a program write what each worker did, for Perfetto\n"
    "  NO_COLOR=1           Print errors without colour\n";

const char *command_synopsis(Arena *arena, Command command) {
    return arena_format(arena, "seax %s [OPTIONS] %s%s", COMMANDS[command].name,
                        command_takes_c(command) ? "[C-FILE...] " : "",
                        OPERAND_NAMES[COMMANDS[command].operands]);
}

Text general_help(Arena *arena) {
    Text help = {.arena = arena};
    text_add(&help, "Usage: seax COMMAND [OPTIONS] FILE [ARGS...]\n\n"
                    "Compiles Seax programs to native executables that run on all cores.\n"
                    "A FILE whose name ends in .sax is read as Sax.\n\n"
                    "Commands:\n");
    for (const CommandInfo *command = COMMANDS; command->name; command++)
        text_format(&help, "  %-20s %s\n",
                    arena_format(arena, "%s %s", command->name, OPERAND_NAMES[command->operands]),
                    command->summary);
    text_add(&help, "\nOptions:\n"
                    "  -h, --help           Print this help; after a command, its options\n"
                    "  --version            Print the version\n");
    text_add(&help, ENVIRONMENT_HELP);
    return help;
}

Text command_help(Arena *arena, Command command) {
    const CommandInfo *info = &COMMANDS[command];
    Text help = {.arena = arena};
    text_format(&help, "Usage: %s\n\n%s.\n%s\n", command_synopsis(arena, command), info->summary,
                info->details);
    if (command_takes_c(command))
        text_add(&help,
                 "A C-FILE ends in .c, .o, .a or .so, and has the functions of `extern proc`.\n");
    text_add(&help, "\nOptions:\n");
    for (const Flag *flag = FLAGS; flag->name; flag++)
        if (command_takes_flag(command, flag))
            text_format(&help, "  %-19s %s\n",
                        arena_format(arena, "%s %s", flag->name, flag->value ? flag->value : ""),
                        flag->help);
    text_add(&help, "  -h, --help          Print this help\n");
    return help;
}
