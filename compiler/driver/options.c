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
    [COMMAND_EMIT_CORE] =
        {"emit-core", "Print a program with all derived forms expanded",
         "The result is Seax that runs as FILE does. Without -o, it goes to standard\noutput.",
         false},
    [COMMAND_EMIT_IR] = {"emit-ir", "Print the intermediate representation",
                         "Without --after, it is printed as it is when C is made from it.", false},
    [COMMAND_EXPLAIN] =
        {"explain", "Write a page with source, IR and C side by side",
         "The page is one HTML file, and says what became of each cut and allocation.", false},
};

enum {
    RUN = 1 << COMMAND_RUN,
    BUILD = 1 << COMMAND_BUILD,
    CHECK = 1 << COMMAND_CHECK,
    EMIT_C = 1 << COMMAND_EMIT_C,
    BENCH = 1 << COMMAND_BENCH,
    EVAL = 1 << COMMAND_EVAL,
    EMIT_CORE = 1 << COMMAND_EMIT_CORE,
    EMIT_IR = 1 << COMMAND_EMIT_IR,
    EXPLAIN = 1 << COMMAND_EXPLAIN,
    LINKING = RUN | BUILD | BENCH,
    TRANSLATING = RUN | BUILD | EMIT_C | EMIT_IR | EXPLAIN,
    ALL = (1 << COUNT(COMMANDS)) - 1,
};

typedef enum {
    FLAG_SWITCH, // sets a bool
    FLAG_STRING, // sets a string; the last one wins
    FLAG_EACH,   // adds its value to Words
    FLAG_LIST,   // adds to Words each part of its value between commas
    FLAG_LINKER, // adds itself and its value, as one word, to Words
} FlagKind;

typedef struct {
    const char *name;
    const char *value; // NULL for a switch
    FlagKind kind;
    size_t field; // in Options
    unsigned commands;
    const char *help;
} Flag;

#define FIELD(name) offsetof(Options, name)

static const Flag FLAGS[] = {
    {"-o", "OUT", FLAG_STRING, FIELD(output), BUILD | EMIT_C | EMIT_CORE | EMIT_IR | EXPLAIN,
     "Write to OUT"},
    {"-I", "DIR", FLAG_EACH, FIELD(include_folders), ALL,
     "Look for imported modules under DIR too"},
    {"--entry", "NAME", FLAG_STRING, FIELD(entry), ALL,
     "Start at the process NAME instead of `main`"},
    {"--cc", "COMPILER", FLAG_STRING, FIELD(cc), LINKING,
     "Use this C compiler, such as gcc or clang, instead of $CC"},
    {"-l", "NAME", FLAG_LINKER, FIELD(link_inputs), LINKING | EVAL, "Link the C library NAME"},
    {"-L", "DIR", FLAG_LINKER, FIELD(link_inputs), LINKING | EVAL,
     "Look for C libraries in DIR too"},
    {"-g", NULL, FLAG_SWITCH, FIELD(debug), LINKING | EMIT_C,
     "Let debuggers and profilers see the source's lines"},
    {"-O0", NULL, FLAG_SWITCH, FIELD(unoptimised), TRANSLATING | BENCH, "Turn optimisation off"},
    {"--sequential", NULL, FLAG_SWITCH, FIELD(sequential), TRANSLATING,
     "Treat every `<-` cut as `:=`"},
    {"--stress", NULL, FLAG_SWITCH, FIELD(stress), RUN | BUILD | EMIT_C,
     "Stop, promote and collect at random, to test Seax itself"},
    {"--library", NULL, FLAG_SWITCH, FIELD(library), BUILD,
     "Make a static library and a header for C programs"},
    {"--export", "NAME,...", FLAG_LIST, FIELD(exports), BUILD,
     "The processes that the library offers"},
    {"--after", "PASS", FLAG_STRING, FIELD(after), EMIT_IR, "Stop after this pass"},
    {"--workers", "LIST", FLAG_STRING, FIELD(workers), BENCH,
     "Measure these numbers of workers, such as 1,2,6"},
    {"--json", NULL, FLAG_SWITCH, FIELD(json), BENCH, "Print JSON instead of a table"},
    {"--plot", "FILE.svg", FLAG_STRING, FIELD(plot), BENCH, "Also draw the results as a chart"},
    {"--seed", "N", FLAG_STRING, FIELD(seed), EVAL,
     "Choose another fair schedule; the default is 0"},
    {"--trace", NULL, FLAG_SWITCH, FIELD(trace), EVAL, "Print each rule and configuration"},
    {"--cost", NULL, FLAG_SWITCH, FIELD(cost), EVAL, "Print the work, the span and their ratio"},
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

static Words split_list(Arena *arena, const Flag *flag, const char *list) {
    Words parts = {0};
    for (const char *at = list, *end;; at = end + 1) {
        end = strchrnul(at, ',');
        if (end == at)
            fail(STATUS_WRONG_CALL, "`%s` takes names with commas between, not `%s`", flag->name,
                 list);
        VEC_PUSH(arena, parts, arena_string(arena, at, (size_t)(end - at)));
        if (!*end)
            return parts;
    }
}

static void store(Arena *arena, Options *options, const Flag *flag, const char *value) {
    void *field = (char *)options + flag->field;
    switch (flag->kind) {
    case FLAG_SWITCH:
        *(bool *)field = true;
        break;
    case FLAG_STRING:
        *(const char **)field = value;
        break;
    case FLAG_EACH:
        VEC_PUSH(arena, *(Words *)field, value);
        break;
    case FLAG_LIST:
        words_append(arena, field, split_list(arena, flag, value));
        break;
    case FLAG_LINKER:
        VEC_PUSH(arena, *(Words *)field, arena_format(arena, "%s%s", flag->name, value));
        break;
    }
}

// `words` ends with NULL. Returns how many of them it took.
static int take_flag(Arena *arena, Options *options, char *const words[]) {
    const char *command = COMMANDS[options->command].name, *attached = NULL;
    for (const Flag *flag = FLAGS; flag < FLAGS + COUNT(FLAGS); flag++) {
        if (!(flag->commands & 1U << options->command) || !spells(words[0], flag, &attached))
            continue;
        if (!flag->value) {
            store(arena, options, flag, NULL);
            return 1;
        }
        const char *value = attached ? attached : words[1];
        if (!value || !*value)
            fail(STATUS_WRONG_CALL, "`%s` needs a value: %s %s", flag->name, flag->name,
                 flag->value);
        store(arena, options, flag, value);
        return attached ? 1 : 2;
    }
    fail(STATUS_WRONG_CALL, "unknown option `%s`; try `seax %s --help`", words[0], command);
}

static bool is_link_input(const char *word) {
    const char *extension = strrchr(word, '.');
    return extension && (equal(extension, ".c") || equal(extension, ".o") ||
                         equal(extension, ".a") || equal(extension, ".so"));
}

static void take_operand(Arena *arena, Options *options, const char *word) {
    const CommandInfo *command = &COMMANDS[options->command];
    if (options->file && command->passes_arguments)
        VEC_PUSH(arena, options->arguments, word);
    else if ((LINKING | EVAL) & 1U << options->command && is_link_input(word))
        VEC_PUSH(arena, options->link_inputs, word);
    else if (!options->file)
        options->file = word;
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
            flags_ended |= options.file && COMMANDS[command].passes_arguments;
        } else if (equal(*words, "--")) {
            flags_ended = true;
            words++;
        } else if (asks_for_help(*words)) {
            answer(command_help(arena, command));
        } else {
            words += take_flag(arena, &options, words);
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
