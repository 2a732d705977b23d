// Lambda lifting. The body of a loop or a local process uses variables that are bound outside it.
// Here it becomes a process like any other: those variables are added to its parameters, and to the
// arguments of each call. A caller that does not bind such a variable needs it passed in as well.
#include "check/forms/forms.h"

#include "check/core_parts.h"

DeclaredProc *new_inner_proc(Elaborator *elaborator, const char *name, Span span) {
    const DeclaredProc *outer = elaborator->proc;
    DeclaredProc *inner = NEW(elaborator->arena, DeclaredProc, .default_mode = outer->default_mode);
    inner->core =
        (CoreProc){.name = arena_format(elaborator->arena, "%s_%s", outer->core.name, name),
                   .module = outer->core.module,
                   .span = span,
                   .generics = outer->core.generics,
                   .file_default = outer->core.file_default,
                   .is_lifted = true};
    elaborator->has_inner_procs = true;
    return inner;
}

const Argument *own_generics(Elaborator *elaborator) {
    TypeStore *store = elaborator->store;
    Generics generics = elaborator->proc->core.generics;
    if (!generics.count)
        return NULL;
    Argument *arguments = NEW_ARRAY(elaborator->arena, Argument, generics.count);
    for (size_t i = 0; i < generics.count; i++) {
        Generic *generic = generics.items[i];
        arguments[i] = generic->mode
                           ? (Argument){.mode = generic->mode}
                           : (Argument){.type = type_parameter(store, generic, &store->open)};
    }
    return arguments;
}

typedef struct Lifted Lifted;

// A process, or the writer of a cut in it.
typedef struct Writer {
    const Type *type; // of its destination
    const struct Writer *outer;
} Writer;

typedef struct {
    Lifted *caller;
    const Writer *writer;
    CoreTerm *term;
} CallSite;

typedef struct {
    Lifted *lifted;
    const Writer *writer;
} Binder;

struct Lifted {
    CoreProc *proc;
    CoreVars used, captured;
    Table is_captured;
    VEC(CallSite) calls; // of it
};

typedef struct {
    Arena *arena;
    Table by_proc;
    VEC(Lifted *) reached; // the outer process first
    Binder *binders;       // by the index of a variable
} Lifter;

static Lifted *lifted_for(Lifter *lifter, CoreProc *proc) {
    void **slot = table_slot(lifter->arena, &lifter->by_proc, &proc, sizeof(CoreProc *));
    if (!*slot) {
        *slot = NEW(lifter->arena, Lifted, .proc = proc);
        VEC_PUSH(lifter->arena, lifter->reached, *slot);
    }
    return *slot;
}

static void note_binders(Lifter *lifter, Binder binder, CoreVars vars) {
    VEC_EACH (var, vars)
        lifter->binders[(*var)->index] = binder;
}

static void survey(Lifter *lifter, Lifted *lifted, const Writer *writer, const CoreTerm *term) {
    Parts parts = core_parts(lifter->arena, term);
    VEC_EACH (var, parts.used)
        VEC_PUSH(lifter->arena, lifted->used, *var);
    if (term->kind == CORE_CALL && term->call.callee->is_lifted) {
        Lifted *callee = lifted_for(lifter, term->call.callee);
        VEC_PUSH(lifter->arena, callee->calls, (CallSite){lifted, writer, (CoreTerm *)term});
    }
    VEC_EACH (subterm, parts.subterms) {
        const Writer *inner = term->kind == CORE_CUT && subterm == parts.subterms.items
                                  ? NEW(lifter->arena, Writer, term->cut.var->type, writer)
                                  : writer;
        note_binders(lifter, (Binder){lifted, inner}, subterm->bound);
        survey(lifter, lifted, inner, subterm->body);
    }
}

static void capture(Lifter *lifter, Lifted *lifted, CoreVar *var) {
    if (lifter->binders[var->index].lifted == lifted)
        return;
    void **slot = table_slot(lifter->arena, &lifted->is_captured, &var, sizeof(CoreVar *));
    if (*slot)
        return;
    *slot = var;
    VEC_PUSH(lifter->arena, lifted->captured, var);
    VEC_EACH (call, lifted->calls)
        capture(lifter, call->caller, var);
}

// A call uses what its process captures, so that must suit each writer between the variable's
// binder and the call. The rules on usage see no such use, as it is known only here.
static void check_independence(Elaborator *elaborator, const Lifter *lifter, CallSite call,
                               const CoreVar *var) {
    const Mode *mode = var->type->mode;
    if (!mode || mode == &elaborator->store->unrestricted)
        return;
    const Writer *own = lifter->binders[var->index].writer;
    for (const Writer *writer = call.writer; writer && writer != own; writer = writer->outer)
        if (writer->type->mode &&
            !mode_at_least(&elaborator->store->order, mode, writer->type->mode))
            reject(elaborator->checker, ERROR_MODE, call.term->span,
                   "a process that writes a cell uses only variables of that cell's mode or above",
                   "this local process uses a variable of mode `%s`, so a process that writes a "
                   "cell of mode `%s` cannot call it",
                   mode->name, writer->type->mode->name);
}

static CoreVars followed_by(Arena *arena, CoreVars first, CoreVars second) {
    CoreVars all = {0};
    VEC_EACH (var, first)
        VEC_PUSH(arena, all, *var);
    VEC_EACH (var, second)
        VEC_PUSH(arena, all, *var);
    return all;
}

// It keeps the numbering of the outer process.
static void stand_alone(Elaborator *elaborator, const Lifted *lifted) {
    Arena *arena = elaborator->arena;
    CoreProc *proc = lifted->proc;
    proc->params = followed_by(arena, proc->params, lifted->captured);
    proc->result = proc->result ? proc->result : proc->body->type;
    proc->signature = NULL;
    proc->var_count = elaborator->proc->core.var_count;
    proc->join_count = elaborator->proc->core.join_count;
    VEC_EACH (call, lifted->calls)
        call->term->call.args = followed_by(arena, call->term->call.args, lifted->captured);
    VEC_PUSH(arena, elaborator->checker->lifted, proc);
}

void lift_inner_procs(Elaborator *elaborator) {
    CoreProc *outer = &elaborator->proc->core;
    Lifter lifter = {.arena = elaborator->scratch,
                     .binders = NEW_ARRAY(elaborator->scratch, Binder, outer->var_count)};
    lifted_for(&lifter, outer);
    for (size_t i = 0; i < lifter.reached.count; i++) {
        Lifted *lifted = lifter.reached.items[i];
        const Writer *whole = NEW(lifter.arena, Writer, .type = lifted->proc->body->type);
        note_binders(&lifter, (Binder){lifted, whole}, lifted->proc->params);
        survey(&lifter, lifted, whole, lifted->proc->body);
    }
    for (size_t i = 1; i < lifter.reached.count; i++)
        VEC_EACH (var, lifter.reached.items[i]->used)
            capture(&lifter, lifter.reached.items[i], *var);
    VEC_EACH (lifted, lifter.reached)
        VEC_EACH (call, (*lifted)->calls)
            VEC_EACH (var, (*lifted)->captured)
                check_independence(elaborator, &lifter, *call, *var);
    for (size_t i = 1; i < lifter.reached.count; i++)
        stand_alone(elaborator, lifter.reached.items[i]);
}
