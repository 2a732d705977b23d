#include "build/library/choose_exports.h"

#include <string.h>

#include "build/pipeline.h"
#include "check/check.h"
#include "emit/export/identifiers.h"
#include "ir/lower/export.h"
#include "os/console.h"

static const char WHAT_C_CAN_PASS[] = "C can pass an `int`, a `float`, a `bool` or a `string`, an "
                                      "`array` or `frozen` of those, one `io`, and tuples of these";

// Says why C cannot pass that type, as the end of a sentence about it; or returns NULL. `io_count`
// is NULL for a result.
static const char *obstacle_in(Arena *arena, Type *type, size_t *io_count) {
    Flattened flat = export_flatten(arena, type);
    if (flat.tuples > MAX_EXPORT_TUPLES)
        return arena_format(arena, "has more than %d parts", MAX_EXPORT_TUPLES);
    VEC_EACH (each, flat.parts) {
        Type *part = *each;
        bool is_array = part->kind == TYPE_ARRAY || part->kind == TYPE_FROZEN;
        if (part->kind == TYPE_IO) {
            if (io_count && ++*io_count > 1)
                return "is a second `io`";
        } else if (!type_is_wide_scalar(is_array ? type_unfold(part->right) : part)) {
            return arena_format(arena, "has type `%s`", type_show(arena, type));
        } else if (io_count && part->kind == TYPE_ARRAY &&
                   type_unfold(part->right)->kind == TYPE_STRING) {
            return "would update C's strings in place; take a `frozen[string]`";
        }
    }
    return NULL;
}

// Says why C cannot call the process, or returns NULL.
static const char *obstacle_to(Arena *arena, const CoreProc *proc) {
    VEC_EACH (generic, proc->generics)
        if (!(*generic)->mode)
            return arena_format(arena, "nothing gives its type parameter `%s`", (*generic)->name);
    size_t io_count = 0;
    VEC_EACH (param, proc->params) {
        const char *obstacle = obstacle_in(arena, (*param)->type, &io_count);
        if (obstacle)
            return arena_format(arena, "its parameter `%s` %s",
                                (*param)->name ? (*param)->name : "_", obstacle);
    }
    const char *obstacle = obstacle_in(arena, proc->result, NULL);
    return obstacle ? arena_format(arena, "its result %s", obstacle) : NULL;
}

// The printers of a Sax file have no place.
static bool is_public(const CoreProc *proc) {
    return !proc->module && proc->span.source && *proc->name != '_' &&
           strcmp(proc->name, "main") != 0;
}

static void add_export(Arena *arena, Library *library, const char *name, const char *function) {
    if (!function)
        function = export_function_name(arena, library->prefix, name);
    VEC_PUSH(arena, library->exports, (Export){.name = name, .function = function});
}

static void add_public_processes(const CoreProgram *checked, Library *library,
                                 Diagnostics *diagnostics) {
    Arena *arena = diagnostics->arena;
    VEC_EACH (proc, checked->procs) {
        if (!is_public(*proc))
            continue;
        const char *obstacle = obstacle_to(arena, *proc);
        if (obstacle)
            VEC_PUSH(arena, library->left_out, (Omission){(*proc)->name, obstacle});
        else
            add_export(arena, library, (*proc)->name, NULL);
    }
    if (library->exports.count)
        return;
    const Omission *first = library->left_out.items;
    diagnose(diagnostics, ERROR_SCOPE, (Span){checked->source, 0, 0},
             "there is nothing to export; %s",
             first ? arena_format(arena, "`%s` cannot be, since %s", first->name, first->reason)
                   : "`main` and names that start with `_` are taken only if --export names them")
        ->of_whole_file = true;
}

static void add_wanted(Arena *arena, Library *library, Words wanted) {
    Table seen = {0};
    VEC_EACH (item, wanted) {
        const char *sign = strchrnul(*item, '=');
        const char *name = arena_string(arena, *item, (size_t)(sign - *item));
        if (!*name || (*sign && !is_c_identifier(sign + 1)))
            fail(STATUS_WRONG_CALL,
                 "--export takes NAME, or NAME=C_NAME with a C identifier, not `%s`", *item);
        if (table_get_name(&seen, name))
            fail(STATUS_WRONG_CALL, "--export names `%s` twice", name);
        *table_name_slot(arena, &seen, name) = library;
        add_export(arena, library, name, *sign ? sign + 1 : NULL);
    }
}

static void check_function_names(Arena *arena, const Library *library) {
    Table owners = {0};
    VEC_EACH (export, library->exports) {
        void **slot = table_name_slot(arena, &owners, export->function);
        const Export *owner = *slot;
        if (owner || export_name_is_reserved(export->function))
            fail(STATUS_WRONG_CALL,
                 "`%s` cannot be `%s` in C, since that is %s; give --export %s=C_NAME",
                 export->name, export->function,
                 owner ? arena_format(arena, "`%s`", owner->name) : "reserved", export->name);
        *slot = export;
    }
}

const CoreProgram *choose_exports(Arena *arena, const CoreProgram *checked, Words wanted,
                                  Library *library) {
    Diagnostics diagnostics = {.arena = arena};
    if (wanted.count)
        add_wanted(arena, library, wanted);
    else
        add_public_processes(checked, library, &diagnostics);
    Words names = {0};
    VEC_EACH (export, library->exports)
        VEC_PUSH(arena, names, export->name);
    const CoreProgram *program =
        names.count ? specialise_exports(arena, checked, names.items, names.count, &diagnostics)
                    : NULL;
    for (size_t i = 0; program && i < names.count; i++) {
        const CoreProc *proc = library->exports.items[i].proc = program->procs.items[i];
        const char *obstacle = obstacle_to(arena, proc);
        Span place = proc->span.source ? proc->span : (Span){checked->source, 0, 0};
        if (obstacle)
            diagnose(&diagnostics, ERROR_TYPE, place, "`%s` cannot be exported, since %s",
                     proc->name, obstacle)
                ->hint = WHAT_C_CAN_PASS;
    }
    report_diagnostics(&diagnostics);
    check_function_names(arena, library);
    return program;
}
