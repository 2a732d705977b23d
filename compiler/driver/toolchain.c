#include "driver/toolchain.h"

#include <errno.h>
#include <libgen.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "driver/config.h"
#include "driver/console.h"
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

typedef struct {
    const char *library, *includes;
} Runtime;

// The runtime is found from where this executable really is, so that a prefix can be moved.
static Runtime find_runtime(Arena *arena) {
    // A build folder goes first, since it may lie beside an installed copy.
    static const Runtime layouts[] = {
        {"runtime/libseax.a", "include"},
        {INSTALLED_LIBRARY, INSTALLED_INCLUDES},
    };
    char self[PATH_MAX];
    if (!realpath("/proc/self/exe", self))
        fail(STATUS_ERROR, "cannot tell where seax is: /proc/self/exe: %s", strerror(errno));
    const char *home = dirname(self);
    for (size_t i = 0; i < sizeof layouts / sizeof *layouts; i++) {
        Runtime runtime = {arena_format(arena, "%s/%s", home, layouts[i].library),
                           arena_format(arena, "%s/%s", home, layouts[i].includes)};
        if (access(runtime.library, R_OK) == 0)
            return runtime;
    }
    fail(STATUS_ERROR, "cannot find the runtime `%s/%s`; install Seax again", home,
         INSTALLED_LIBRARY);
}

static void add_words(Arena *arena, Words *words, const char *text, const char *origin) {
    if (text && !words_split(arena, text, words))
        fail(STATUS_WRONG_CALL, "%s has a quote that is not closed", origin);
}

static Words compiler_arguments(Arena *arena, bool optimise, const char *c_file,
                                const char *executable) {
    Runtime runtime = find_runtime(arena);
    Words words = {0};
    words_split(arena, C_FLAGS, &words);
    words_split(arena, optimise ? OPTIMISED_C_FLAGS : UNOPTIMISED_C_FLAGS, &words);
    VEC_PUSH(arena, words, "-I");
    VEC_PUSH(arena, words, runtime.includes);
    add_words(arena, &words, getenv("CFLAGS"), "CFLAGS");
    VEC_PUSH(arena, words, "-o");
    VEC_PUSH(arena, words, executable);
    VEC_PUSH(arena, words, c_file);
    VEC_PUSH(arena, words, runtime.library);
    words_split(arena, LINK_FLAGS, &words);
    add_words(arena, &words, getenv("LDFLAGS"), "LDFLAGS");
    return words;
}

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
static bool run_compiler(Arena *arena, Words compiler, Words arguments) {
    Launch launch = {0};
    words_append(arena, &launch.command, compiler);
    words_append(arena, &launch.command, arguments);
    // Its own temporary files then go with ours, even if it is killed.
    VEC_PUSH(arena, launch.settings, arena_format(arena, "TMPDIR=%s", scratch_folder()));
    Outcome outcome = process_run_tool(arena, &launch);
    if (outcome.ending == NEVER_STARTED) {
        errno = outcome.code;
        return false;
    }
    if (!outcome_is_exit(&outcome, 0))
        fail(STATUS_ERROR, "the C compiler `%s` %s", compiler.items[0],
             outcome_describe(arena, &outcome));
    return true;
}

static void run_default_compiler(Arena *arena, Words arguments) {
    for (size_t i = 0; i < sizeof DEFAULT_COMPILERS / sizeof *DEFAULT_COMPILERS; i++) {
        Words compiler = {0};
        VEC_PUSH(arena, compiler, DEFAULT_COMPILERS[i]);
        if (run_compiler(arena, compiler, arguments))
            return;
    }
    fail(STATUS_WRONG_CALL, "no C compiler found; install gcc or clang, or name one with --cc");
}

const char *build_executable(Arena *arena, const Options *options, const Text *c,
                             const char *name) {
    const char *executable = scratch_path(arena, name);
    const char *c_file = arena_format(arena, "%s.c", executable);
    output_write(c_file, c, OUTPUT_PLAIN);
    Words arguments = compiler_arguments(arena, !options->unoptimised, c_file, executable);
    Words compiler = chosen_compiler(arena, options);
    if (compiler.count == 0)
        run_default_compiler(arena, arguments);
    else if (!run_compiler(arena, compiler, arguments))
        fail(STATUS_WRONG_CALL, "cannot start the C compiler `%s`: %s", compiler.items[0],
             strerror(errno));
    if (access(executable, F_OK) != 0)
        fail(STATUS_ERROR, "the C compiler made no executable; look at CC and CFLAGS");
    return executable;
}
