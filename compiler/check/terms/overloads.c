// Chooses among the processes of one name that several imports define: by the number of arguments,
// then by their types, and last by the type that is expected of the result.
#include "check/terms/elaborate.h"

#include "check/terms/hints.h"
#include "check/types/show.h"
#include "check/types/solver.h"
#include "check/types/subtype.h"

typedef struct {
    Elaborator *elaborator;
    AstName name;
    Declareds all, left;
    Type *misfit; // the type that ruled out the last of them
} Overloads;

static const CoreProc *signature_of(const Declared *declared) {
    return &((const DeclaredProc *)declared)->core;
}

static Overloads overloads_of(Elaborator *elaborator, AstName name) {
    Checker *checker = elaborator->checker;
    Overloads overloads = {.elaborator = elaborator, .name = name};
    const Binding *local = scope_find(&elaborator->scope, name.text);
    if (!local || local->cell)
        overloads.all = rival_imports(checker, &checker->procs, name);
    VEC_EACH (each, overloads.all) {
        if ((*each)->broken)
            abandon(checker);
        VEC_PUSH(elaborator->scratch, overloads.left, *each);
    }
    return overloads;
}

// Modes are left for the check of the call, which explains them better.
static bool may_match(const Overloads *overloads, const CoreProc *proc, Type *general, Type *actual,
                      BoundKind kind) {
    Elaborator *elaborator = overloads->elaborator;
    Solver solver = solver_new(elaborator->checker, proc->generics, overloads->name.span);
    solver_match(&solver, general, actual, kind);
    Type *wanted = solver_guess(&solver, general, GUESS_ANY_BOUND);
    if (solver.clashed)
        return false;
    if (wanted->holds & HOLDS_UNKNOWN_TYPE)
        return true;
    return (kind == BOUND_LOWER ? type_fit(elaborator->store, actual, wanted)
                                : type_fit(elaborator->store, wanted, actual)) != MISFIT_SHAPE;
}

// `index` is that of a parameter, or else their number, for the result. The type may be NULL.
static void keep_matching(Overloads *overloads, size_t index, Type *actual) {
    if (!actual || actual->holds & HOLDS_UNKNOWN_TYPE || type_is_gap(actual))
        return;
    size_t kept = 0;
    VEC_EACH (each, overloads->left) {
        const CoreProc *proc = signature_of(*each);
        if (index < proc->params.count
                ? may_match(overloads, proc, proc->params.items[index]->type, actual, BOUND_LOWER)
                : may_match(overloads, proc, proc->result, actual, BOUND_UPPER))
            overloads->left.items[kept++] = *each;
    }
    overloads->left.count = kept;
    overloads->misfit = actual;
}

static void keep_with_arity(Overloads *overloads, size_t count) {
    size_t kept = 0;
    VEC_EACH (each, overloads->left)
        if (signature_of(*each)->params.count == count)
            overloads->left.items[kept++] = *each;
    overloads->left.count = kept;
}

static _Noreturn void reject_all(const Overloads *overloads) {
    Checker *checker = overloads->elaborator->checker;
    Text hint = {.arena = checker->arena};
    VEC_EACH (each, overloads->all) {
        const CoreProc *proc = signature_of(*each);
        text_format(&hint, "%s`%s` has `", hint.length ? "; " : "", proc->module);
        text_add_abridged(&hint, signature_show(hint.arena, proc, proc->generics, NULL),
                          MAX_SHOWN_BYTES);
        text_add(&hint, "`");
    }
    Diagnostic *error =
        diagnose(checker->diagnostics, ERROR_TYPE, overloads->name.span,
                 "none of the imported processes `%s` suits these arguments", overloads->name.text);
    const char *wrapped = overloads->misfit ? hint_for_wrapped(overloads->misfit) : NULL;
    if (overloads->misfit)
        error->label =
            arena_format(checker->arena, "one has type `%s`", shown(checker, overloads->misfit));
    error->hint = wrapped ? wrapped : text_string(&hint);
    abandon(checker);
}

// The result decides only among several, so that a wrong one gets the usual message.
static DeclaredProc *choose(Overloads *overloads, size_t arity, Type *result) {
    if (overloads->left.count == 0)
        reject_all(overloads);
    if (overloads->left.count > 1)
        keep_matching(overloads, arity, result);
    return overloads->left.count == 1 ? (DeclaredProc *)overloads->left.items[0] : NULL;
}

// Built-ins

// The library's `compare` is for strings, and leaves other types to the built-in that it hides.
static DeclaredProc *hidden_builtin(const Elaborator *elaborator, AstName name) {
    const Checker *checker = elaborator->checker;
    const Binding *local = scope_find(&elaborator->scope, name.text);
    return local && !local->cell
               ? NULL
               : (DeclaredProc *)builtin_behind_library(checker, &checker->procs, name);
}

// Whether the library's process of that name cannot take such a first argument, which may be NULL.
static bool library_refuses(Elaborator *elaborator, AstName name, Type *first) {
    Checker *checker = elaborator->checker;
    Overloads only = {.elaborator = elaborator, .name = name};
    VEC_PUSH(elaborator->scratch, only.left, look_up(checker, &checker->procs, name));
    keep_matching(&only, 0, first);
    return only.left.count == 0;
}

static DeclaredProc *library_or_builtin(Elaborator *elaborator, const AstTerm *call,
                                        DeclaredProc *builtin) {
    Checker *checker = elaborator->checker;
    AstName name = call->call.callee->name;
    AstTerms arguments = call->call.arguments;
    Type *first = arguments.count
                      ? sketch_type(elaborator, arguments.items[0],
                                    expect_any(elaborator, elaborator->proc->default_mode))
                      : NULL;
    if (call->call.generics || library_refuses(elaborator, name, first))
        return builtin;
    return (DeclaredProc *)find_if_declared(checker, &checker->procs, name);
}

// A sketch takes the built-in while the type is open, so as not to settle it on strings.
DeclaredProc *builtin_for_function(Elaborator *elaborator, AstName name,
                                   const Destination *destination) {
    DeclaredProc *builtin = hidden_builtin(elaborator, name);
    if (!builtin)
        return NULL;
    Type *guess = destination->type ? NULL : destination_guess(destination);
    Type *shape = type_unfold(guess ? guess : destination->expected.type);
    Type *first = (shape->arity ? type_unfold(shape->right) : shape)->left;
    bool is_open = !first || first->holds & HOLDS_UNKNOWN_TYPE || type_is_gap(first);
    if (is_open)
        return elaborator->trials.is_sketch ? builtin : NULL;
    return library_refuses(elaborator, name, first) ? builtin : NULL;
}

// Choosing

DeclaredProc *overload_for_call(Elaborator *elaborator, const AstTerm *call,
                                const Destination *destination) {
    // Without this, calls in one another's arguments would be tried exponentially often.
    DeclaredProc *chosen = noted_about(&elaborator->overloads, call);
    DeclaredProc *builtin = chosen ? NULL : hidden_builtin(elaborator, call->call.callee->name);
    if (builtin) {
        chosen = library_or_builtin(elaborator, call, builtin);
        note_about(elaborator, &elaborator->overloads, call, chosen);
    }
    Overloads overloads =
        chosen ? (Overloads){0} : overloads_of(elaborator, call->call.callee->name);
    if (!overloads.all.count)
        return chosen;
    AstTerms arguments = call->call.arguments;
    const AstTerm *faulty = NULL;
    keep_with_arity(&overloads, arguments.count);
    for (size_t i = 0; i < arguments.count && overloads.left.count > 1; i++) {
        Type *type = sketch_type(elaborator, arguments.items[i],
                                 expect_any(elaborator, elaborator->proc->default_mode));
        if (!type && !faulty && rank_of(elaborator, arguments.items[i]) != RANK_CHECKED)
            faulty = arguments.items[i];
        keep_matching(&overloads, i, type);
    }
    Type *result = destination->type ? destination->type : destination_guess(destination);
    chosen = choose(&overloads, arguments.count, result);
    // The error in the argument is the cause, and not the name.
    if (!chosen && faulty)
        elaborate_operand(elaborator, faulty,
                          expect_any(elaborator, elaborator->proc->default_mode));
    *table_slot(elaborator->scratch, &elaborator->overloads, &call, sizeof(const AstTerm *)) =
        chosen;
    return chosen;
}

DeclaredProc *overload_for_function(Elaborator *elaborator, AstName name, Type *expected) {
    Overloads overloads = overloads_of(elaborator, name);
    Type *shape = type_unfold(expected);
    size_t arity = shape->arity;
    if (!overloads.all.count || !arity)
        return NULL;
    keep_with_arity(&overloads, arity);
    Type *rest = shape->right;
    for (size_t i = 0; i < arity; i++, rest = type_unfold(rest)->right)
        if (overloads.left.count > 1)
            keep_matching(&overloads, i, type_unfold(rest)->left);
    return choose(&overloads, arity, rest);
}
