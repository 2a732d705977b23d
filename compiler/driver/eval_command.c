#include "driver/eval_command.h"

#include <dlfcn.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "build/cc/compile.h"
#include "build/cc/link_input.h"
#include "eval/eval.h"
#include "eval/link.h"
#include "os/console.h"
#include "os/scratch.h"
#include "runtime/system/cgroup.h"

static uint64_t parse_seed(const char *text) {
    uint64_t seed;
    if (!word_as_number(text, &seed))
        fail(STATUS_WRONG_CALL, "`--seed` needs a whole number below 2^64, not `%s`", text);
    return seed;
}

// A program that outgrows the machine should end with a message, before the kernel ends it.
static size_t usable_bytes(void) {
    double machine = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
    double group = seax_cgroup_bytes(SEAX_OWN_CGROUPS);
    return (size_t)(0.75 * (group < machine ? group : machine));
}

// These are always searched, and their `.so` files, if any, are scripts for the linker.
static bool is_part_of_libc(const char *name) {
    static const char *const parts[] = {"c", "m", "dl", "pthread", "rt", "util"};
    for (size_t i = 0; i < sizeof parts / sizeof *parts; i++)
        if (strcmp(parts[i], name) == 0)
            return true;
    return false;
}

// Without a folder, the result is left to the search of the dynamic loader.
static const char *find_library(Arena *arena, Words inputs, const char *name) {
    VEC_EACH (input, inputs) {
        if (link_input_kind(*input) != LINK_FOLDER)
            continue;
        const char *path = arena_format(arena, "%s/lib%s.so", *input + 2, name);
        if (access(path, F_OK) == 0)
            return path;
    }
    return arena_format(arena, "lib%s.so", name);
}

// Returns NULL if the input adds no library.
static const char *library_of(Arena *arena, Words inputs, const char *input) {
    if (link_input_kind(input) == LINK_FOLDER)
        return NULL;
    if (link_input_kind(input) == LINK_NAME)
        return is_part_of_libc(input + 2) ? NULL : find_library(arena, inputs, input + 2);
    return strchr(input, '/') ? input : arena_format(arena, "./%s", input);
}

// The loader takes only shared libraries. If there is anything else, all the inputs are made into
// one.
static Words loadable_inputs(Arena *arena, const Options *options) {
    VEC_EACH (input, options->link_inputs) {
        LinkKind kind = link_input_kind(*input);
        if (kind == LINK_SOURCE || kind == LINK_OBJECT || kind == LINK_ARCHIVE) {
            Words one = {0};
            VEC_PUSH(arena, one, build_shared_library(arena, options, "inputs.so"));
            return one;
        }
    }
    return options->link_inputs;
}

// The loader replaces `$ORIGIN` and `$LIB` in a path, so one with a `$` goes by a descriptor. That
// stays open, since the loader would take another file with the same number for the same library.
static const char *literal_path(Arena *arena, const char *path) {
    int descriptor = strchr(path, '$') ? open(path, O_RDONLY | O_CLOEXEC) : -1;
    return descriptor < 0 ? path : arena_format(arena, "/proc/self/fd/%d", descriptor);
}

static Libraries open_libraries(Arena *arena, Words inputs) {
    Libraries libraries = {0};
    VEC_EACH (input, inputs) {
        const char *path = library_of(arena, inputs, *input);
        if (!path)
            continue;
        void *library = dlopen(literal_path(arena, path), RTLD_LAZY | RTLD_GLOBAL);
        if (!library)
            fail(STATUS_ERROR, "`eval` cannot load `%s`: %s", *input, dlerror());
        VEC_PUSH(arena, libraries, library);
    }
    return libraries;
}

static Table find_functions(Arena *arena, const Options *options, const CoreProgram *program) {
    Table functions = {0};
    const CoreTerm *call = link_externs(
        arena, program, open_libraries(arena, loadable_inputs(arena, options)), &functions);
    scratch_clear(); // all is loaded, and the program may end without a chance to tidy up
    if (!call)
        return functions;
    Position position = span_position(call->span);
    fail(STATUS_ERROR,
         "cannot find the C function `%s`, which %s:%" PRIu32 ":%" PRIu32
         " calls; before FILE, name the C file or library that has it",
         call->primitive.symbol, call->span.source->path, position.line, position.column);
}

void eval_command(Arena *arena, const Options *options, const CoreProgram *program) {
    Words words = options_operands(arena, options);
    int status = eval_program(arena, program,
                              (EvalOptions){.words = words_to_argv(arena, words),
                                            .functions = find_functions(arena, options, program),
                                            .seed = options->seed ? parse_seed(options->seed) : 0,
                                            .max_bytes = usable_bytes(),
                                            .trace = options->trace,
                                            .cost = options->cost});
    if (status)
        exit(status);
}
