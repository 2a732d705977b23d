#include "driver/tables.h"

const CommandInfo COMMANDS[] = {
    [COMMAND_RUN] = {"run", OPERANDS_ARGUMENTS, "Compile a program and run it",
                     "The program gets standard input and everything after FILE, and its exit\n"
                     "status is the command's. The executable is kept in a cache."},
    [COMMAND_BUILD] = {"build", OPERANDS_FILE, "Compile a program to an executable or a library",
                       "Without -o, the executable goes in the current folder and is named after\n"
                       "FILE, less its extension."},
    [COMMAND_CHECK] = {"check", OPERANDS_FILE, "Report the errors in a file",
                       "The file needs no `main`. With --entry, that process must be one that can "
                       "run."},
    [COMMAND_TEST] = {"test", OPERANDS_PATHS, "Run programs that carry their expected results",
                      "A PATH is a file, or a folder to search. Comments say what must happen:\n"
                      "  // run: ARGS => OUTPUT\n"
                      "  // fail: ARGS => PART OF THE MESSAGE\n"
                      "  // reject: KIND OF ERROR\n"
                      "`man seax` has the whole format."},
    [COMMAND_BENCH] = {"bench", OPERANDS_ARGUMENTS, "Measure a program's speedup on more workers",
                       "Runs on 1, 2, 4, ... workers up to the number of cores, until the times\n"
                       "settle, and compares with the all-sequential version. Everything after "
                       "FILE\nis the program's."},
    [COMMAND_EVAL] =
        {"eval", OPERANDS_ARGUMENTS, "Run a program by the paper's rewriting rules",
         "It behaves as with `run`, but slowly, and needs no C compiler. The trace and\n"
         "the cost go to standard error."},
    [COMMAND_EMIT_CORE] = {"emit-core", OPERANDS_FILE,
                           "Print a program with all derived forms expanded",
                           "The result is Seax that runs as FILE does. Without -o, it goes to "
                           "standard\noutput."},
    [COMMAND_EMIT_IR] = {"emit-ir", OPERANDS_FILE, "Print the intermediate representation",
                         "Without --after, it is printed as it is when C is made from it."},
    [COMMAND_EMIT_C] = {"emit-c", OPERANDS_FILE, "Compile a program to C",
                        "Without -o, the C goes to standard output."},
    [COMMAND_EXPLAIN] =
        {"explain", OPERANDS_FILE, "Write a page with source, IR and C side by side",
         "The page is one HTML file, and says what became of each cut and allocation.\n"
         "Without -o, it goes to standard output."},
    {0},
};

enum {
    RUN = 1 << COMMAND_RUN,
    BUILD = 1 << COMMAND_BUILD,
    CHECK = 1 << COMMAND_CHECK,
    TEST = 1 << COMMAND_TEST,
    BENCH = 1 << COMMAND_BENCH,
    EVAL = 1 << COMMAND_EVAL,
    EMIT_CORE = 1 << COMMAND_EMIT_CORE,
    EMIT_IR = 1 << COMMAND_EMIT_IR,
    EMIT_C = 1 << COMMAND_EMIT_C,
    EXPLAIN = 1 << COMMAND_EXPLAIN,

    WRITING = BUILD | EMIT_CORE | EMIT_IR | EMIT_C | EXPLAIN,
    BUILDING = RUN | BUILD | TEST | BENCH,
    CALLING_C = BUILDING | EVAL,
    TRANSLATING = RUN | BUILD | TEST | EMIT_IR | EMIT_C | EXPLAIN,
    ALL = WRITING | CALLING_C | CHECK,
};

#define FIELD(name) offsetof(Options, name)

const Flag FLAGS[] = {
    {"-o", "OUT", FLAG_STRING, WRITING, FIELD(output), "Write to OUT"},
    {"-I", "DIR", FLAG_EACH, ALL, FIELD(include_folders),
     "Look for imported modules under DIR too"},
    {"--entry", "NAME", FLAG_STRING, ALL, FIELD(entry),
     "Start at the process NAME instead of `main`"},
    {"--case", "NAME", FLAG_STRING, ALL & ~TEST, FIELD(case_title),
     "Take just this case from a file of tests"},
    {"--cc", "COMPILER", FLAG_STRING, CALLING_C | EXPLAIN, FIELD(cc),
     "Use this C compiler, such as gcc or clang, instead of $CC"},
    {"-l", "NAME", FLAG_LINKER, CALLING_C, FIELD(link_inputs), "Link the C library NAME"},
    {"-L", "DIR", FLAG_LINKER, CALLING_C, FIELD(link_inputs), "Look for C libraries in DIR too"},
    {"-g", NULL, FLAG_SWITCH, BUILDING | EMIT_C, FIELD(debug),
     "Let debuggers and profilers see the source's lines"},
    {"-O0", NULL, FLAG_SWITCH, TRANSLATING | BENCH, FIELD(unoptimised), "Turn optimisation off"},
    {"--native", NULL, FLAG_SWITCH, BUILDING | EXPLAIN, FIELD(native),
     "Use all the instructions of this processor"},
    {"--sequential", NULL, FLAG_SWITCH, TRANSLATING, FIELD(sequential),
     "Treat every `<-` cut as `:=`"},
    {"--stress", NULL, FLAG_SWITCH, RUN | BUILD | TEST | EMIT_C, FIELD(stress),
     "Stop, promote and collect at random, to test Seax itself"},
    {"--no-cache", NULL, FLAG_SWITCH, RUN, FIELD(no_cache),
     "Neither use nor keep a cached executable"},
    {"--library", NULL, FLAG_SWITCH, BUILD, FIELD(library),
     "Make a static library and a header for C programs"},
    {"--export", "NAME,...", FLAG_LIST, BUILD, FIELD(exports),
     "The processes that the library offers"},
    {"--after", "PASS", FLAG_STRING, EMIT_IR, FIELD(after), "Stop after this pass"},
    {"--workers", "LIST", FLAG_STRING, TEST | BENCH, FIELD(workers),
     "Run on these numbers of workers, such as 1,2,6"},
    {"--only", "TEXT", FLAG_STRING, TEST, FIELD(only),
     "Take just the cases with TEXT in their names"},
    {"--small", NULL, FLAG_SWITCH, TEST, FIELD(small), "Leave out the `big` runs"},
    {"--any-memory", NULL, FLAG_SWITCH, TEST, FIELD(any_memory), "Ignore the bounds on memory"},
    {"--emulator", "COMMAND", FLAG_STRING, TEST, FIELD(emulator),
     "Run the compiler and the programs under COMMAND"},
    {"--eval", NULL, FLAG_SWITCH, TEST, FIELD(evaluate), "Use `seax eval` instead of building"},
    {"--json", NULL, FLAG_SWITCH, BENCH, FIELD(json), "Print JSON instead of a table"},
    {"--plot", "FILE.svg", FLAG_STRING, BENCH, FIELD(plot), "Also draw the results as a chart"},
    {"--seed", "N", FLAG_STRING, TEST | EVAL, FIELD(seed),
     "Evaluate by the fair schedule with this number"},
    {"--trace", NULL, FLAG_SWITCH, EVAL, FIELD(trace), "Print each rule and configuration"},
    {"--cost", NULL, FLAG_SWITCH, EVAL, FIELD(cost), "Print the work, the span and their ratio"},
    {0},
};

bool command_takes_flag(Command command, const Flag *flag) {
    return flag->commands & 1U << command;
}

bool command_takes_c(Command command) {
    return CALLING_C & 1U << command;
}
