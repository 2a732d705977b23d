// Specialisation, or monomorphisation: copies each process that the entry reaches, once for each
// list of type and mode arguments. If `main` calls `length[int, @lin]` and `length[bool, @unr]`,
// the result has two processes `length`, and neither is generic.
//
// The instances form a work list: copying one body may add more to its end. declare/growth.c has
// made sure that this ends.
#include "check/check.h"

#include "check/blame.h"
#include "check/core_copy.h"
#include "check/derived/derived.h"
#include "check/entry.h"
#include "check/types/show.h"

typedef struct {
    const CoreProc *generic;
    const Argument *arguments;
    CoreProc *copy;
    const Span *blamed; // the user's call at which its failures are reported, or NULL
} Instance;

typedef struct {
    Copier copier;
    Arena *arena;
    TypeStore *store;
    CoreProgram *program;
    Table by_arguments;
    VEC(Instance) instances;
    size_t generic_instances, generic_terms;
    Deriver deriver;
    Blame blame;

    Instance current; // the one that is being copied
    CoreVar **vars;   // its variables, by their indices in the original
} Specialiser;

// Returns the instance for these arguments, and adds it to the work list if it is new. The array
// may be changed and kept.
static CoreProc *instance_of(Specialiser *specialiser, const CoreProc *generic, Argument *arguments,
                             const Span *blamed) {
    Arena *arena = specialiser->arena;
    const void *key[2 + MAX_GENERICS] = {generic, blamed};
    for (size_t i = 0; i < generic->generics.count; i++) {
        // `bin` and `bin @lin` are one argument wherever both are allowed.
        if (arguments[i].type)
            arguments[i].type = type_open(specialiser->store, arguments[i].type);
        key[2 + i] = arguments[i].mode;
        // So are a type and an alias for it. The check for endless recursion relies on that.
        if (arguments[i].type)
            key[2 + i] =
                type_open(specialiser->store, type_plain(specialiser->store, arguments[i].type));
    }
    void **slot = table_slot(arena, &specialiser->by_arguments, key,
                             (2 + generic->generics.count) * sizeof *key);
    if (!*slot) {
        *slot = NEW(arena, CoreProc, .name = generic->name, .module = generic->module,
                    .span = generic->span, .index = (uint32_t)specialiser->program->procs.count,
                    .file_default = generic->file_default);
        VEC_PUSH(arena, specialiser->instances, (Instance){generic, arguments, *slot, blamed});
        VEC_PUSH(arena, specialiser->program->procs, *slot);
        specialiser->generic_instances += generic->generics.count > 0;
    }
    return *slot;
}

static CoreProc *copy_callee(Specialiser *specialiser, const CoreTerm *call) {
    size_t count = call->call.callee->generics.count;
    Argument *arguments = NEW_ARRAY(specialiser->arena, Argument, count);
    for (size_t i = 0; i < count; i++)
        arguments[i] = argument_substitute(specialiser->store, call->call.generics[i],
                                           specialiser->current.arguments);
    const Span *blamed = NULL;
    if (blames_its_caller(&specialiser->blame, call->call.callee))
        blamed = specialiser->current.blamed ? specialiser->current.blamed : &call->span;
    return instance_of(specialiser, call->call.callee, arguments, blamed);
}

static Type *copy_type(const Specialiser *specialiser, Type *type) {
    return type_substitute(specialiser->store, type, specialiser->current.arguments);
}

static CoreVar *specialise_var(Copier *copier, CoreVar *var) {
    Specialiser *specialiser = (Specialiser *)copier;
    CoreVar **copy = &specialiser->vars[var->index];
    if (!*copy)
        *copy = NEW(specialiser->arena, CoreVar, var->name, copy_type(specialiser, var->type),
                    specialiser->current.copy->var_count++);
    return *copy;
}

static void specialise_primitive(Specialiser *specialiser, CoreTerm *term) {
    Type *operand = term->primitive.operand;
    Primitive op = term->primitive.op;
    if (op == PRIM_COMPARE || op == PRIM_HASH || op == PRIM_MAP_SLICES || op == PRIM_DEBUG)
        operand = type_substitute(specialiser->store, term->primitive.callee->params.items[0]->type,
                                  term->primitive.generics);
    term->primitive.generics = NULL;
    term->primitive.operand = NULL;
    if (operand)
        expand_derived(&specialiser->deriver, specialiser->current.copy, term,
                       copy_type(specialiser, operand));
}

static void specialise_term(Copier *copier, CoreTerm *term) {
    Specialiser *specialiser = (Specialiser *)copier;
    term->type = copy_type(specialiser, term->type);
    if (specialiser->current.blamed && raises_failure(term))
        term->span = *specialiser->current.blamed;
    if (term->kind == CORE_CALL) {
        term->call.callee = copy_callee(specialiser, term);
        term->call.generics = NULL;
    } else if (term->kind == CORE_PRIMITIVE) {
        specialise_primitive(specialiser, term);
    }
    specialiser->generic_terms += specialiser->current.generic->generics.count > 0;
}

static void copy_proc(Specialiser *specialiser, Instance instance) {
    const CoreProc *generic = instance.generic;
    CoreProc *copy = instance.copy;
    specialiser->current = instance;
    specialiser->vars = NEW_ARRAY(specialiser->arena, CoreVar *, generic->var_count);
    specialiser->copier = (Copier){.arena = specialiser->arena,
                                   .owner = copy,
                                   .replace_var = specialise_var,
                                   .adjust = specialise_term};
    copy->params = core_copy_vars(&specialiser->copier, generic->params);
    copy->result = copy_type(specialiser, generic->result);
    copy->body = core_copy(&specialiser->copier, generic->body);
    copy->signature =
        signature_show(specialiser->arena, copy, generic->generics, instance.arguments);
}

static bool check_size(const Specialiser *specialiser, Diagnostics *diagnostics) {
    if (specialiser->generic_instances <= MAX_INSTANCES &&
        specialiser->generic_terms <= MAX_INSTANCE_TERMS && !type_store_is_full(specialiser->store))
        return true;
    const CoreProc *proc = specialiser->current.generic;
    diagnose(diagnostics, ERROR_LIMIT, proc->span,
             "the instances of generic processes, such as `%s`, are too many or too large",
             proc->name)
        ->hint =
        arena_format(specialiser->arena, "a program may have %d instances, of %d steps in all",
                     MAX_INSTANCES, MAX_INSTANCE_TERMS);
    return false;
}

static CoreProgram *specialise_from(Arena *arena, const CoreProgram *program, const Entry *entries,
                                    size_t count, Diagnostics *diagnostics) {
    CoreProgram *result = arena_copy(arena, program, sizeof *program);
    result->procs = (CoreProcs){0};
    Specialiser specialiser = {.arena = arena,
                               .store = program->types,
                               .program = result,
                               .deriver = {.arena = arena, .program = result},
                               .blame = {.arena = arena, .program = program}};
    for (size_t i = 0; i < count; i++) {
        if (!entries[i].proc)
            return NULL;
        instance_of(&specialiser, entries[i].proc, entries[i].generics, NULL);
    }
    for (size_t i = 0; i < specialiser.instances.count; i++) {
        copy_proc(&specialiser, specialiser.instances.items[i]);
        if (!check_size(&specialiser, diagnostics))
            return NULL;
    }
    write_derived_procs(&specialiser.deriver);
    return result;
}

CoreProgram *specialise_program(Arena *arena, const CoreProgram *program, const char *entry,
                                Diagnostics *diagnostics) {
    Entry start = find_entry(arena, program, entry, diagnostics);
    return specialise_from(arena, program, &start, 1, diagnostics);
}

CoreProgram *specialise_exports(Arena *arena, const CoreProgram *program, const char *const *names,
                                size_t count, Diagnostics *diagnostics) {
    Entry *entries = NEW_ARRAY(arena, Entry, count);
    for (size_t i = 0; i < count; i++)
        entries[i] = find_export(arena, program, names[i], diagnostics);
    CoreProgram *library = specialise_from(arena, program, entries, count, diagnostics);
    if (library)
        library->export_count = count;
    return library;
}
