#include "sax/sax.h"

#include <strings.h>

#include "check/check.h"
#include "check/declare/suggest.h"
#include "sax/fail.h"
#include "sax/printing.h"

bool is_sax_path(const char *path) {
    const char *extension = strrchr(path, '.');
    return extension && strcasecmp(extension, ".sax") == 0;
}

static CoreProgram *check_definitions(Arena *arena, const Source *source,
                                      Diagnostics *diagnostics) {
    const SaxFile *file = parse_sax(arena, source, diagnostics);
    SaxNames *names = collect_sax_names(arena, file);
    AstProgram *ordinary = empty_sax_program(arena, file);
    bool has_fail = false;
    VEC_EACH (each, file->definitions) {
        has_fail |= each->fail_count > 0;
        if (each->fail_count > 0)
            continue;
        check_sax_names(names, each->decl, diagnostics);
        VEC_PUSH(arena, ordinary->decls, each->decl);
    }
    CoreProgram *core = check_program(arena, ordinary, diagnostics);
    if (core && has_fail)
        check_fail_definitions(arena, file, names, diagnostics);
    return diagnostics->error_count ? NULL : core;
}

static void report_not_runnable(const CoreProgram *program, const char *name,
                                Diagnostics *diagnostics) {
    Suggestion suggestion = suggestion_for(diagnostics, name);
    VEC_EACH (proc, program->procs) {
        if (strcmp((*proc)->name, name) == 0) {
            diagnose(diagnostics, ERROR_TYPE, (*proc)->span,
                     "`%s` cannot be run, since it has parameters besides its destination", name);
            return;
        }
        suggestion_consider(&suggestion, (*proc)->name);
    }
    const char *hint = suggestion_hint(diagnostics->arena, &suggestion, "");
    diagnose(diagnostics, ERROR_SCOPE, (Span){program->source, 0, 0},
             "there is no process `%s` to run%s%s", name, hint ? "; " : "", hint ? hint : "")
        ->of_whole_file = true;
}

CoreProgram *check_sax(Arena *arena, const Source *source, const char *only,
                       Diagnostics *diagnostics) {
    CoreProgram *program = check_definitions(arena, source, diagnostics);
    if (!program)
        return NULL;
    VEC(CoreProc *) chosen = {0};
    VEC_EACH (proc, program->procs)
        if ((*proc)->params.count == 0 && (!only || strcmp((*proc)->name, only) == 0))
            VEC_PUSH(arena, chosen, *proc);
    if (only && chosen.count == 0) {
        report_not_runnable(program, only, diagnostics);
        return NULL;
    }
    add_printing(arena, program, chosen.items, chosen.count);
    return program;
}
