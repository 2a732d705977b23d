#include "build/pipeline.h"

#include <stdlib.h>

#include "build/cc/line_markers.h"
#include "build/installation.h"
#include "build/source_file.h"
#include "check/check.h"
#include "ir/lower/lower.h"
#include "opt/pipeline.h"
#include "os/console.h"
#include "os/output_file.h"
#include "os/scratch.h"
#include "runtime/system/cores.h"
#include "sax/sax.h"
#include "syntax/load.h"

void report_diagnostics(const Diagnostics *diagnostics) {
    Text drawn = {.arena = diagnostics->arena};
    diagnostics_render(diagnostics, stderr_wants_colour(), &drawn);
    print_message(drawn.bytes, drawn.length);
    if (diagnostics->error_count > 0)
        exit(STATUS_ERROR);
}

CoreProgram *check_file(Arena *arena, const Options *options, Diagnostics *diagnostics) {
    const Source *source = read_source_file(arena, options);
    if (is_sax_path(options->file))
        return check_sax(arena, source, options->entry, diagnostics);
    ModuleSearch search = {options->include_folders.items, options->include_folders.count,
                           installed_std(arena)};
    CoreProgram *core =
        check_program(arena, load_program(arena, source, search, diagnostics), diagnostics);
    for (size_t i = 0; core && i < core->modules.count; i++)
        output_protect(core->modules.items[i].source->file);
    return core;
}

CoreProgram *front_end(Arena *arena, const Options *options) {
    Diagnostics diagnostics = {.arena = arena};
    CoreProgram *core = check_file(arena, options, &diagnostics);
    // A Sax file is given a `main`, which runs the entry.
    const char *entry = options->entry && !is_sax_path(options->file) ? options->entry : "main";
    if (core && (options->command != COMMAND_CHECK || options->entry))
        core = specialise_program(arena, core, entry, &diagnostics);
    report_diagnostics(&diagnostics);
    return core;
}

IrProgram *middle_end(Arena *arena, const CoreProgram *program, const Options *options,
                      bool all_sequential) {
    IrProgram *ir = lower_program(arena, program, all_sequential);
    ir->debug = options->debug;
    ir->stressed = options->stress;
    run_passes(ir, !options->unoptimised, options->after);
    return ir;
}

CFiles back_end(Arena *arena, const CoreProgram *program, const Options *options,
                bool all_sequential) {
    IrProgram *ir = middle_end(arena, program, options, all_sequential);
    size_t cores =
        options->command == COMMAND_EMIT_C || options->library ? 1 : seax_available_cores();
    CFiles c = emit_program(ir, cores < MOST_CHILDREN ? cores : MOST_CHILDREN);
    if (options->debug)
        avoid_asm_for_awkward_sources(arena, program, c);
    return c;
}
