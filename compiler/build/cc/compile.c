#include "build/cc/compile.h"

#include <string.h>
#include <unistd.h>

#include "build/cc/line_markers.h"
#include "build/cc/link_input.h"
#include "build/cc/recipe.h"
#include "build/cc/reports.h"
#include "build/installation.h"
#include "os/child.h"
#include "os/console.h"
#include "os/output_file.h"
#include "os/scratch.h"
#include "runtime/system/cores.h"

typedef struct {
    Arena *arena;
    const Options *options;
    Recipe recipe;
    const char *stem; // of the paths in the scratch folder
    bool position_independent;
    VEC(Launch) compilations;
    Words dependency_files;
    Words objects;
} Build;

static Build start_build(Arena *arena, const Options *options, const char *name,
                         bool position_independent) {
    return (Build){.arena = arena,
                   .options = options,
                   .recipe = recipe_for(arena, options),
                   .stem = scratch_path(arena, name),
                   .position_independent = position_independent};
}

static Launch launch_of(const Build *build, Words start, const char *output) {
    Arena *arena = build->arena;
    Launch launch = {0};
    words_append(arena, &launch.command, start);
    if (build->position_independent)
        VEC_PUSH(arena, launch.command, "-fPIC");
    WORDS_ADD(arena, &launch.command, "-o", output);
    VEC_PUSH(arena, launch.settings, scratch_setting(arena));
    return launch;
}

static void demand_success(const Build *build, const Outcome *outcome) {
    const char *compiler = build->recipe.compiler.items[0];
    if (outcome->ending == NEVER_STARTED)
        fail(STATUS_WRONG_CALL, "cannot start the C compiler `%s`: %s", compiler,
             strerror(outcome->code));
    if (!outcome_is_exit(outcome, 0))
        fail(STATUS_ERROR, "the C compiler `%s` %s", compiler,
             outcome_describe(build->arena, outcome));
}

static const char *numbered_path(const Build *build, const char *extension) {
    return arena_format(build->arena, "%s-%zu%s", build->stem, build->objects.count, extension);
}

static void plan_compilation(Build *build, Words start, const char *source) {
    const char *object = numbered_path(build, ".o");
    Launch launch = launch_of(build, start, object);
    WORDS_ADD(build->arena, &launch.command, "-c", source);
    VEC_PUSH(build->arena, build->compilations, launch);
    VEC_PUSH(build->arena, build->objects, object);
}

static void write_generated(Arena *arena, const char *path, const Text *c) {
    Text named = with_fixed_file_name(arena, c);
    output_write(path, &named, OUTPUT_PLAIN);
}

static void plan_generated(Build *build, CFiles c) {
    VEC_EACH (text, c) {
        const char *source = numbered_path(build, ".c");
        write_generated(build->arena, source, text);
        plan_compilation(build, build->recipe.for_generated, source);
    }
}

static void plan_users(Build *build) {
    Arena *arena = build->arena;
    Words sources = link_inputs_of(arena, build->options->link_inputs, LINK_SOURCE);
    VEC_EACH (source, sources) {
        const char *dependencies = numbered_path(build, ".d");
        Words start = {0};
        words_append(arena, &start, build->recipe.for_users);
        WORDS_ADD(arena, &start, "-MD", "-MT", "object", "-MF", dependencies);
        VEC_PUSH(arena, build->dependency_files, dependencies);
        plan_compilation(build, start, *source);
    }
    words_append(arena, &build->objects,
                 link_inputs_of(arena, build->options->link_inputs, LINK_OBJECT));
}

// A file that the tool did not write is empty.
static const char *written_by_tool(Arena *arena, const char *path) {
    Text text = {.arena = arena};
    read_file(path, &text);
    return text_string(&text);
}

static void compile_all(Build *build) {
    Arena *arena = build->arena;
    plan_users(build);
    size_t cores = seax_available_cores(), at_once = cores < MOST_CHILDREN ? cores : MOST_CHILDREN;
    for (size_t done = 0; done < build->compilations.count; done += at_once) {
        size_t left = build->compilations.count - done;
        Outcome outcome = process_run_tools(arena, build->compilations.items + done,
                                            left < at_once ? left : at_once);
        demand_success(build, &outcome);
    }
    VEC_EACH (file, build->dependency_files) {
        Words included = prerequisites_in(arena, written_by_tool(arena, *file));
        VEC_EACH (header, included)
            output_protect(*header);
    }
}

static noreturn void fail_for_missing(Arena *arena, Words symbols) {
    Text names = {.arena = arena};
    for (size_t i = 0; i < symbols.count; i++)
        text_format(&names, "%s`%s`",
                    i == 0                  ? ""
                    : i + 1 < symbols.count ? ", "
                                            : " or ",
                    symbols.items[i]);
    fail(STATUS_ERROR,
         "no C file or library defines %s; before the program's FILE, name the .c, .o, "
         ".a or .so file that does, or add -lNAME",
         text_string(&names));
}

// `inputs` follow the objects.
static const char *link_with(const Build *build, Words inputs, const char *product) {
    Arena *arena = build->arena;
    Launch launch = launch_of(build, build->recipe.for_generated, build->stem);
    words_append(arena, &launch.command, build->objects);
    words_append(arena, &launch.command, inputs);
    words_append(arena, &launch.command, build->recipe.link_flags);
    launch.errors = arena_format(arena, "%s.log", build->stem);
    VEC_PUSH(arena, launch.settings, "LANGUAGE=C"); // since the errors are read
    Outcome outcome = process_run_tools(arena, &launch, 1);
    const char *errors = written_by_tool(arena, launch.errors);
    Words missing = missing_symbols_in(arena, errors);
    if (!outcome_is_exit(&outcome, 0) && missing.count > 0)
        fail_for_missing(arena, missing);
    print_message(errors, strlen(errors));
    demand_success(build, &outcome);
    if (access(build->stem, F_OK) != 0)
        fail(STATUS_ERROR, "the C compiler made no %s; look at CC and CFLAGS", product);
    return build->stem;
}

const char *build_executable(Arena *arena, const Options *options, CFiles c, const char *name) {
    Build build = start_build(arena, options, name, false);
    output_protect(installed_runtime(arena));
    if (c.count == 1) { // the link compiles it, which spares a start of the compiler
        VEC_PUSH(arena, build.objects, arena_format(arena, "%s.c", build.stem));
        write_generated(arena, build.objects.items[0], c.items);
    } else {
        plan_generated(&build, c);
    }
    compile_all(&build);
    Words inputs = {0};
    words_append(arena, &inputs, build.recipe.libraries);
    words_append(arena, &inputs, build.recipe.runtime);
    return link_with(&build, inputs, "executable");
}

Words build_objects(Arena *arena, const Options *options, CFiles c, const char *name) {
    Build build = start_build(arena, options, name, true);
    plan_generated(&build, c);
    compile_all(&build);
    return build.objects;
}

const char *build_shared_library(Arena *arena, const Options *options, const char *name) {
    Build build = start_build(arena, options, name, true);
    compile_all(&build);
    Words inputs = {0};
    WORDS_ADD(arena, &inputs, "-shared", "-Wl,--no-as-needed", "-Wl,--whole-archive");
    words_append(arena, &inputs, build.recipe.libraries);
    WORDS_ADD(arena, &inputs, "-Wl,--no-whole-archive", "-lm");
    return link_with(&build, inputs, "library");
}
