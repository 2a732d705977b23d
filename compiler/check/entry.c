// Finds the process that is to be run or exported, and checks that it can be: that it needs no type
// arguments and, if it is run, that the command line can fill its parameters.
#include "check/entry.h"

#include <string.h>

#include "check/declare/suggest.h"

// What is to be done with the process, for messages.
typedef struct {
    const char *verb, *participle;
} Purpose;

static const CoreProc *find_proc(Arena *arena, const CoreProgram *program, const char *name,
                                 Purpose purpose, Diagnostics *diagnostics) {
    VEC_EACH (proc, program->procs)
        if (!(*proc)->module && !(*proc)->is_lifted && strcmp((*proc)->name, name) == 0)
            return *proc;
    Suggestion suggestion = suggestion_for(diagnostics, name);
    VEC_EACH (proc, program->procs)
        if (!(*proc)->module && !(*proc)->is_lifted)
            suggestion_consider(&suggestion, (*proc)->name);
    const char *hint = suggestion_hint(arena, &suggestion, "");
    diagnose(diagnostics, ERROR_SCOPE, (Span){program->source, 0, 0},
             "%sthere is no process `%s` to %s; %s",
             program->source->length ? "" : "the file is empty, so ", name, purpose.verb,
             hint ? hint : arena_format(arena, "define one, as in `proc %s() : int = 0`", name))
        ->of_whole_file = true;
    return NULL;
}

static bool choose_generics(Entry entry, TypeStore *store, Purpose purpose,
                            Diagnostics *diagnostics) {
    const CoreProc *proc = entry.proc;
    const Mode *mode = proc->file_default;
    VEC_EACH (each, proc->generics) {
        const Generic *generic = *each;
        if (!generic->mode) {
            diagnose(diagnostics, ERROR_TYPE, proc->span,
                     "`%s` cannot be %s, since nothing gives its type parameter `%s`", proc->name,
                     purpose.participle, generic->name);
            return false;
        }
        if ((generic->rules && mode_missing_rule(mode, generic->rules)) ||
            (generic->above && !generic->above->parameter &&
             !mode_at_least(&store->order, mode, generic->above))) {
            diagnose(diagnostics, ERROR_MODE, proc->span,
                     "`%s` cannot be %s, since the default mode `%s` does not meet the bounds of "
                     "`@%s`",
                     proc->name, purpose.participle, mode->name, generic->name);
            return false;
        }
        entry.generics[generic->index].mode = mode;
    }
    return true;
}

static bool check_parameters(Arena *arena, const CoreProc *proc, Diagnostics *diagnostics) {
    size_t io_count = 0;
    VEC_EACH (param, proc->params) {
        bool is_io = type_unfold((*param)->type)->kind == TYPE_IO;
        io_count += is_io;
        if (!is_io && !type_is_wide_scalar((*param)->type)) {
            diagnose(diagnostics, ERROR_TYPE, proc->span,
                     "`%s` cannot be run, since its parameter `%s` has type `%s`", proc->name,
                     (*param)->name, type_show(arena, (*param)->type))
                ->hint = "the command line gives only an `int`, a `float`, a `bool` or a `string`";
            return false;
        }
    }
    if (io_count > 1)
        diagnose(diagnostics, ERROR_TYPE, proc->span,
                 "`%s` cannot be run, since it takes more than one `io`", proc->name);
    else if (io_count == 1 && type_unfold(proc->result)->kind != TYPE_IO)
        diagnose(diagnostics, ERROR_TYPE, proc->span,
                 "`%s` takes an `io`, so its result must be `io`, not `%s`", proc->name,
                 type_show(arena, proc->result));
    else
        return true;
    return false;
}

static Entry find_for(Arena *arena, const CoreProgram *program, const char *name, Purpose purpose,
                      Diagnostics *diagnostics) {
    const CoreProc *proc = find_proc(arena, program, name, purpose, diagnostics);
    if (!proc)
        return (Entry){0};
    Entry entry = {proc, NEW_ARRAY(arena, Argument, proc->generics.count)};
    return choose_generics(entry, program->types, purpose, diagnostics) ? entry : (Entry){0};
}

Entry find_entry(Arena *arena, const CoreProgram *program, const char *name,
                 Diagnostics *diagnostics) {
    Entry entry = find_for(arena, program, name, (Purpose){"run", "run"}, diagnostics);
    return entry.proc && check_parameters(arena, entry.proc, diagnostics) ? entry : (Entry){0};
}

Entry find_export(Arena *arena, const CoreProgram *program, const char *name,
                  Diagnostics *diagnostics) {
    return find_for(arena, program, name, (Purpose){"export", "exported"}, diagnostics);
}
