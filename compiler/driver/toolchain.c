#include "driver/toolchain.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "driver/console.h"
#include "driver/installation.h"
#include "driver/output.h"
#include "driver/process.h"
#include "driver/scratch.h"

// The user's CFLAGS come after these, and so win. Floats must not depend on the optimiser, hence no
// contraction into fused multiply-adds.
static const char C_FLAGS[] = "-std=c11 -ffp-contract=off -fno-math-errno -pthread";
static const char OPTIMISED_C_FLAGS[] = "-O2";
static const char UNOPTIMISED_C_FLAGS[] = "-O0";
static const char LINK_FLAGS[] = "-l:libgc.a -lm -Wl,--gc-sections";

static const char *const DEFAULT_COMPILERS[] = {"cc", "gcc", "clang"};

static void add_words(Arena *arena, Words *words, const char *text, const char *origin) {
    if (text && !words_split(arena, text, words))
        fail(STATUS_WRONG_CALL, "%s has a quote that is not closed", origin);
}

static Words common_arguments(Arena *arena, bool optimise, const char *output) {
    Words words = {0};
    words_split(arena, C_FLAGS, &words);
    words_split(arena, optimise ? OPTIMISED_C_FLAGS : UNOPTIMISED_C_FLAGS, &words);
    VEC_PUSH(arena, words, "-I");
    VEC_PUSH(arena, words, installed_headers(arena));
    add_words(arena, &words, getenv("CFLAGS"), "CFLAGS");
    VEC_PUSH(arena, words, "-o");
    VEC_PUSH(arena, words, output);
    return words;
}

// The arguments of each of the compilers that run at once.
typedef VEC(Words) Step;

// The words of --cc or CC, if any. The path of a program is one word, whatever is in it.
static Words chosen_compiler(Arena *arena, const Options *options) {
    const char *choice = options->cc ? options->cc : getenv("CC");
    Words words = {0};
    if (choice && strchr(choice, '/') && access(choice, F_OK) == 0)
        VEC_PUSH(arena, words, choice);
    else
        add_words(arena, &words, choice, options->cc ? "--cc" : "CC");
    return words;
}

// Returns false, with `errno` set, if it cannot be started.
static bool run_compiler(Arena *arena, Words compiler, Step step) {
    Launch *launches = NEW_ARRAY(arena, Launch, step.count);
    for (size_t i = 0; i < step.count; i++) {
        words_append(arena, &launches[i].command, compiler);
        words_append(arena, &launches[i].command, step.items[i]);
        // Its own temporary files then go with ours, even if it is killed.
        VEC_PUSH(arena, launches[i].settings, arena_format(arena, "TMPDIR=%s", scratch_folder()));
    }
    Outcome outcome = process_run_tools(arena, launches, step.count);
    if (outcome.ending == NEVER_STARTED) {
        errno = outcome.code;
        return false;
    }
    if (!outcome_is_exit(&outcome, 0))
        fail(STATUS_ERROR, "the C compiler `%s` %s", compiler.items[0],
             outcome_describe(arena, &outcome));
    return true;
}

static void run_default_compiler(Arena *arena, Step step) {
    for (size_t i = 0; i < sizeof DEFAULT_COMPILERS / sizeof *DEFAULT_COMPILERS; i++) {
        Words compiler = {0};
        VEC_PUSH(arena, compiler, DEFAULT_COMPILERS[i]);
        if (run_compiler(arena, compiler, step))
            return;
    }
    fail(STATUS_WRONG_CALL, "no C compiler found; install gcc or clang, or name one with --cc");
}

static void run_step(Arena *arena, const Options *options, Step step) {
    Words compiler = chosen_compiler(arena, options);
    if (compiler.count == 0)
        run_default_compiler(arena, step);
    else if (!run_compiler(arena, compiler, step))
        fail(STATUS_WRONG_CALL, "cannot start the C compiler `%s`: %s", compiler.items[0],
             strerror(errno));
}

// Returns what is to be linked: the one C file, or an object for each of several.
static Words link_inputs(Arena *arena, const Options *options, CFiles c, const char *executable) {
    Words inputs = {0};
    if (c.count == 1) {
        VEC_PUSH(arena, inputs, arena_format(arena, "%s.c", executable));
        output_write(inputs.items[0], c.items, OUTPUT_PLAIN);
        return inputs;
    }
    Step step = {0};
    for (size_t i = 0; i < c.count; i++) {
        const char *c_file = arena_format(arena, "%s-%zu.c", executable, i);
        output_write(c_file, &c.items[i], OUTPUT_PLAIN);
        VEC_PUSH(arena, inputs, arena_format(arena, "%s-%zu.o", executable, i));
        Words arguments = common_arguments(arena, !options->unoptimised, inputs.items[i]);
        VEC_PUSH(arena, arguments, "-c");
        VEC_PUSH(arena, arguments, c_file);
        VEC_PUSH(arena, step, arguments);
    }
    run_step(arena, options, step);
    return inputs;
}

const char *build_executable(Arena *arena, const Options *options, CFiles c, const char *name) {
    const char *executable = scratch_path(arena, name);
    const char *runtime = installed_runtime(arena);
    Words link = common_arguments(arena, !options->unoptimised, executable);
    words_append(arena, &link, link_inputs(arena, options, c, executable));
    VEC_PUSH(arena, link, runtime);
    words_split(arena, LINK_FLAGS, &link);
    add_words(arena, &link, getenv("LDFLAGS"), "LDFLAGS");
    run_step(arena, options, (Step){&link, 1, 1});
    if (access(executable, F_OK) != 0)
        fail(STATUS_ERROR, "the C compiler made no executable; look at CC and CFLAGS");
    return executable;
}
