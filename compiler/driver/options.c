#include "driver/options.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "driver/config.h"
#include "driver/console.h"

#define COUNT(array) (sizeof(array) / sizeof *(array))

typedef struct {
    const char *name, *summary, *details;
    bool passes_arguments; // all that follows FILE is the program's
} CommandInfo;

static const CommandInfo COMMANDS[] = {
    [COMMAND_RUN] = {"run", "Compile a program and run it",
                     "The program gets standard input and everything after FILE, and its exit\n"
                     "status is the command's.",
                     true},
    [COMMAND_BUILD] = {"build", "Compile a program to an executable",
                       "Without -o, the executable goes in the current folder and is named after\n"
                       "FILE, less its extension.",
                       false},
    [COMMAND_CHECK] = {"check", "Report the errors in a file",
                       "The file needs no `main`. With --entry, that process must be one that can "
                       "run.",
                       false},
    [COMMAND_EMIT_C] = {"emit-c", "Compile a program to C",
                        "Without -o, the C goes to standard output.", false},
    [COMMAND_BENCH] = {"bench", "Measure a program's speedup on more workers",
                       "Runs on 1, 2, 4, ... workers up to the number of cores, until the times\n"
                       "settle, and compares with the all-sequential version. Everything after "
                       "FILE\nis the program's.",
                       true},
    [COMMAND_EVAL] =
        {"eval", "Run a program by the paper's rewriting rules",
         "It behaves as with `run`, but slowly, and needs no C compiler. The trace and\n"
         "the cost go to standard error.",
         true},
};

enum {
    RUN = 1 << COMMAND_RUN,
    BUILD = 1 << COMMAND_BUILD,
    CHECK = 1 << COMMAND_CHECK,
    EMIT_C = 1 << COMMAND_EMIT_C,
    BENCH = 1 << COMMAND_BENCH,
    EVAL = 1 << COMMAND_EVAL,
};

typedef struct {
    const char *name;
    const char *value; // NULL for a switch
    size_t field;      // in Options: a string, or for a switch a bool
    unsigned commands;
    const char *help;
} Flag;

static const Flag FLAGS[] = {
    {"-o", "OUT", offsetof(Options, output), BUILD | EMIT_C, "Write to OUT"},
    {"--entry", "NAME", offsetof(Options, entry), RUN | BUILD | CHECK | EMIT_C | BENCH | EVAL,
     "Start at the process NAME instead of `main`"},
    {"--cc", "COMPILER", offsetof(Options, cc), RUN | BUILD | BENCH,
     "Use this C compiler, such as gcc or clang, instead of $CC"},
    {"-O0", NULL, offsetof(Options, unoptimised), RUN | BUILD | EMIT_C | BENCH,
     "Turn optimisation off"},
    {"--sequential", NULL, offsetof(Options, sequential), RUN | BUILD | EMIT_C,
     "Treat every `<-` cut as `:=`"},
    {"--stress", NULL, offsetof(Options, stress), RUN | BUILD | EMIT_C,
     "Stop, promote and collect at random, to test Seax itself"},
    {"--workers", "LIST", offsetof(Options, workers), BENCH,
     "Measure these numbers of workers, such as 1,2,6"},
    {"--json", NULL, offsetof(Options, json), BENCH, "Print JSON instead of a table"},
    {"--plot", "FILE.svg", offsetof(Options, plot), BENCH, "Also draw the results as a chart"},
    {"--seed", "N", offsetof(Options, seed), EVAL,
     "Choose another fair schedule; the default is 0"},
    {"--trace", NULL, offsetof(Options, trace), EVAL, "Print each rule and configuration"},
    {"--cost", NULL, offsetof(Options, cost), EVAL, "Print the work, the span and their ratio"},
};

static const char ENVIRONMENT_HELP[] =
    "\nEnvironment:\n"
    "  CC, CFLAGS, LDFLAGS  The C compiler, and more flags for it\n"
    "  SEAX_WORKERS=N       Run a program on N workers instead of one a core\n"
    "  SEAX_STATS=1         Make a program print its scheduler and heap figures\n"
    "  NO_COLOR=1           Print errors without colour\n";

static const char *operands(const CommandInfo *command) {
    return command->passes_arguments ? "FILE [ARGS...]" : "FILE";
}

static Text general_help(Arena *arena) {
    Text help = {.arena = arena};
    text_add(&help, "Usage: seax COMMAND [OPTIONS] FILE [ARGS...]\n\n"
                    "Compiles Seax programs to native executables that run on all cores.\n\n"
                    "Commands:\n");
    for (const CommandInfo *command = COMMANDS; command < COMMANDS + COUNT(COMMANDS); command++)
        text_format(&help, "  %-20s %s\n",
                    arena_format(arena, "%s %s", command->name, operands(command)),
                    command->summary);
    text_add(&help, "\nOptions:\n"
                    "  -h, --help           Print this help; after a command, its options\n"
                    "  --version            Print the version\n");
    text_add(&help, ENVIRONMENT_HELP);
    return help;
}

static Text command_help(Arena *arena, Command command) {
    const CommandInfo *info = &COMMANDS[command];
    Text help = {.arena = arena};
    text_format(&help, "Usage: seax %s [OPTIONS] %s\n\n%s.\n%s\n\nOptions:\n", info->name,
                operands(info), info->summary, info->details);
    for (const Flag *flag = FLAGS; flag < FLAGS + COUNT(FLAGS); flag++)
        if (flag->commands & 1U << command)
            text_format(&help, "  %-16s %s\n",
                        arena_format(arena, "%s %s", flag->name, flag->value ? flag->value : ""),
                        flag->help);
    text_add(&help, "  -h, --help       Print this help\n");
    return help;
}

static noreturn void answer(Text text) {
    print_text(&text);
    exit(EXIT_SUCCESS);
}

static bool equal(const char *a, const char *b) {
    return strcmp(a, b) == 0;
}

static bool asks_for_help(const char *word) {
    return equal(word, "--help") || equal(word, "-h");
}

static Command find_command(const char *name) {
    for (size_t i = 0; i < COUNT(COMMANDS); i++)
        if (equal(name, COMMANDS[i].name))
            return (Command)i;
    const char *extension = strrchr(name, '.');
    if (extension && equal(extension, ".seax"))
        fail(STATUS_WRONG_CALL, "a command must come first, as in `seax run %s`", name);
    fail(STATUS_WRONG_CALL, "unknown command `%s`; try `seax --help`", name);
}

// A value may be attached, as in `--cc=gcc` and `-oOUT`; otherwise `*attached` is left alone.
static bool spells(const char *word, const Flag *flag, const char **attached) {
    size_t length = strlen(flag->name);
    if (strncmp(word, flag->name, length) != 0)
        return false;
    if (!word[length])
        return true;
    bool is_long = flag->name[1] == '-';
    if (!flag->value || (is_long && word[length] != '='))
        return false;
    *attached = word + length + is_long;
    return true;
}

// `words` ends with NULL. Returns how many of them it took.
static int take_flag(Options *options, char *const words[]) {
    const char *command = COMMANDS[options->command].name, *attached = NULL;
    for (const Flag *flag = FLAGS; flag < FLAGS + COUNT(FLAGS); flag++) {
        if (!(flag->commands & 1U << options->command) || !spells(words[0], flag, &attached))
            continue;
        void *field = (char *)options + flag->field;
        if (!flag->value) {
            *(bool *)field = true;
            return 1;
        }
        const char *value = attached ? attached : words[1];
        if (!value || !*value)
            fail(STATUS_WRONG_CALL, "`%s` needs a value: %s %s", flag->name, flag->name,
                 flag->value);
        *(const char **)field = value;
        return attached ? 1 : 2;
    }
    fail(STATUS_WRONG_CALL, "unknown option `%s`; try `seax %s --help`", words[0], command);
}

static void take_operand(Arena *arena, Options *options, const char *word) {
    const CommandInfo *command = &COMMANDS[options->command];
    if (!options->file)
        options->file = word;
    else if (command->passes_arguments)
        VEC_PUSH(arena, options->arguments, word);
    else
        fail(STATUS_WRONG_CALL, "`seax %s` takes one FILE, but `%s` follows `%s`", command->name,
             word, options->file);
}

static Options parse_command(Arena *arena, Command command, char *const words[]) {
    Options options = {.command = command};
    bool flags_ended = false;
    while (*words) {
        if (flags_ended || **words != '-') {
            take_operand(arena, &options, *words++);
            flags_ended |= COMMANDS[command].passes_arguments;
        } else if (equal(*words, "--")) {
            flags_ended = true;
            words++;
        } else if (asks_for_help(*words)) {
            answer(command_help(arena, command));
        } else {
            words += take_flag(&options, words);
        }
    }
    if (!options.file || !*options.file)
        fail(STATUS_WRONG_CALL, "no FILE given; usage: seax %s [OPTIONS] %s",
             COMMANDS[command].name, operands(&COMMANDS[command]));
    return options;
}

Options options_parse(Arena *arena, int count, char *const words[]) {
    if (count < 2) {
        Text help = general_help(arena);
        fputs(text_string(&help), stderr);
        exit(STATUS_WRONG_CALL);
    }
    if (asks_for_help(words[1]) || equal(words[1], "help"))
        answer(count > 2 ? command_help(arena, find_command(words[2])) : general_help(arena));
    if (equal(words[1], "--version")) {
        Text version = {.arena = arena};
        text_add(&version, "seax " SEAX_VERSION "\n");
        answer(version);
    }
    return parse_command(arena, find_command(words[1]), words + 2);
}
