#include "driver/inspect_commands.h"

#include "build/pipeline.h"
#include "check/check.h"
#include "ir/print.h"
#include "opt/pipeline.h"
#include "os/console.h"
#include "os/output_file.h"
#include "sax/sax.h"
#include "tools/emit_core/emit_core.h"
#include "tools/explain/page.h"

static const char *checked_output(Arena *arena, const Options *options) {
    const char *output = options->output ? options->output : "-";
    output_check(arena, output, options->file);
    return output;
}

void emit_core_command(Arena *arena, const Options *options) {
    Diagnostics diagnostics = {.arena = arena};
    const CoreProgram *program = check_file(arena, options, &diagnostics);
    // Every process is printed, but an entry that could not be run is still a mistake.
    if (program && options->entry && !is_sax_path(options->file))
        specialise_program(arena, program, options->entry, &diagnostics);
    report_diagnostics(&diagnostics);
    const char *output = checked_output(arena, options);
    Text text = {.arena = arena};
    if (!print_core(program, &text))
        fail(STATUS_ERROR, "the core of `%s` is larger than the %d MB that a source file may have",
             options->file, SOURCE_MAX_BYTES >> 20);
    output_write(output, &text, OUTPUT_PLAIN);
}

static bool is_among(const char *name, PassNames passes) {
    VEC_EACH (pass, passes)
        if (strcmp(*pass, name) == 0)
            return true;
    return false;
}

static void require_pass(Arena *arena, const char *name, bool optimise) {
    PassNames passes = pass_names(arena, optimise);
    if (is_among(name, passes))
        return;
    Text list = {.arena = arena};
    VEC_EACH (pass, passes)
        text_format(&list, "%s%s", list.length ? ", " : "", *pass);
    fail(STATUS_WRONG_CALL, "%s pass `%s`; in order, the passes are %s",
         is_among(name, pass_names(arena, true)) ? "`-O0` does not run the" : "there is no", name,
         text_string(&list));
}

void emit_ir_command(Arena *arena, const Options *options) {
    if (options->after)
        require_pass(arena, options->after, !options->unoptimised);
    const CoreProgram *program = front_end(arena, options);
    const char *output = checked_output(arena, options);
    Text text = {.arena = arena};
    ir_print_program(middle_end(arena, program, options, options->sequential), &text);
    output_write(output, &text, OUTPUT_PLAIN);
}

void explain_command(Arena *arena, const Options *options) {
    const CoreProgram *program = front_end(arena, options);
    const char *output = checked_output(arena, options);
    Text page =
        explain_page(program, middle_end(arena, program, options, options->sequential), options);
    output_write(output, &page, OUTPUT_PLAIN);
}
