#include "driver/dispatch.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "build/cache/cached_build.h"
#include "build/cc/compile.h"
#include "build/cc/link_input.h"
#include "build/library/archive.h"
#include "build/pipeline.h"
#include "driver/command_line.h"
#include "driver/eval_command.h"
#include "driver/inspect_commands.h"
#include "os/console.h"
#include "os/output_file.h"
#include "os/path.h"
#include "os/scratch.h"
#include "tools/bench/bench.h"
#include "tools/test/runner.h"

static CFiles translate(Arena *arena, const Options *options, const CoreProgram *program) {
    return back_end(arena, program, options, options->sequential);
}

// The program takes this process's place, so input, signals and the status need no passing on.
static noreturn void run(Arena *arena, const Options *options) {
    CFiles c = translate(arena, options, front_end(arena, options));
    int executable = open(cached_executable(arena, options, c, "program"), O_RDONLY | O_CLOEXEC);
    if (executable < 0)
        fail(STATUS_ERROR, "cannot open the new executable: %s", strerror(errno));
    scratch_clear();
    fexecve(executable, words_to_argv(arena, options_operands(arena, options)), environ);
    fail(STATUS_ERROR, "cannot run the program: %s%s", strerror(errno),
         errno == EACCES ? "; set TMPDIR to a folder that allows executables" : "");
}

static void build(Arena *arena, const Options *options) {
    const CoreProgram *program = front_end(arena, options);
    const char *output =
        options->output ? options->output : path_under(arena, ".", path_stem(arena, options->file));
    output_check(arena, output, options->file);
    Text executable = {.arena = arena};
    CFiles c = translate(arena, options, program);
    if (!read_file(build_executable(arena, options, c, "program"), &executable))
        fail(STATUS_ERROR, "cannot read the new executable: %s", strerror(errno));
    output_write(output, &executable, OUTPUT_EXECUTABLE);
}

static void emit_c(Arena *arena, const Options *options) {
    const CoreProgram *program = front_end(arena, options);
    const char *output = options->output ? options->output : "-";
    output_check(arena, output, options->file);
    output_write(output, translate(arena, options, program).items, OUTPUT_PLAIN);
}

// A child's peak memory starts from its parent's size, so the compiler's memory goes back first.
static void bench(Arena *arena, const Options *options) {
    Bench *plan = bench_plan(arena, options);
    Arena *compilation = arena_new();
    bench_build(plan, compilation, front_end(compilation, options));
    arena_free(compilation);
    bench_run(plan);
}

void command_perform(Arena *arena, const Options *options) {
    link_inputs_admit(arena, options->link_inputs);
    switch (options->command) {
    case COMMAND_RUN:
        run(arena, options);
    case COMMAND_BUILD:
        (options->library ? library_command : build)(arena, options);
        break;
    case COMMAND_CHECK:
        front_end(arena, options);
        break;
    case COMMAND_EMIT_C:
        emit_c(arena, options);
        break;
    case COMMAND_TEST:
        test_command(arena, options, options_spell);
        break;
    case COMMAND_BENCH:
        bench(arena, options);
        break;
    case COMMAND_EVAL:
        eval_command(arena, options, front_end(arena, options));
        break;
    case COMMAND_EMIT_CORE:
        emit_core_command(arena, options);
        break;
    case COMMAND_EMIT_IR:
        emit_ir_command(arena, options);
        break;
    case COMMAND_EXPLAIN:
        explain_command(arena, options);
        break;
    }
}
