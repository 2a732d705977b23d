// What a name in a term stands for: a variable, the destination or a process.
#include "check/terms/elaborate.h"

#include "check/types/record.h"

Binding *bind_variable(Elaborator *elaborator, AstName name, CoreVar *var) {
    Resource *resource = log_binding(&elaborator->usage, name.text, var->type, name.span);
    if (!name.text)
        return NULL;
    if (!var->name)
        var->name = name.text;
    const Binding *hidden = scope_find(&elaborator->scope, name.text);
    if (hidden)
        log_hiding(hidden->resource, name.span);
    return scope_bind(&elaborator->scope,
                      (Binding){.name = name.text, .var = var, .resource = resource});
}

Binding *bind_destination(Elaborator *elaborator, const char *name,
                          const Destination *destination) {
    return scope_bind(&elaborator->scope, (Binding){.name = name, .cell = destination->cell});
}

const Binding *find_variable(const Elaborator *elaborator, const char *name) {
    const Binding *binding = scope_find(&elaborator->scope, name);
    return binding && binding->var ? binding : NULL;
}

static bool is_destination(const Elaborator *elaborator, const char *name,
                           const Destination *destination) {
    const Binding *binding = scope_find(&elaborator->scope, name);
    return binding && binding->cell == destination->cell;
}

bool names_destination(const Elaborator *elaborator, const AstTerm *term,
                       const Destination *destination) {
    return term->kind == AST_NAME && is_destination(elaborator, term->name.text, destination);
}

static _Noreturn void reject_outer_destination(Elaborator *elaborator, AstName name) {
    reject(
        elaborator->checker, ERROR_SCOPE, name.span,
        "a nested term, the right side of a cut and a continuation each write a cell of their own",
        "`%s` is an outer destination, which is not in scope here", name.text);
}

DeclaredProc *process_named(const Elaborator *elaborator, AstName name) {
    const Binding *local = scope_find(&elaborator->scope, name.text);
    const Checker *checker = elaborator->checker;
    if (local && !local->cell)
        return (DeclaredProc *)local->process;
    return (DeclaredProc *)look_up(checker, &checker->procs, name);
}

bool calls_abort(const Elaborator *elaborator, const AstTerm *term) {
    const DeclaredProc *proc =
        term->kind == AST_CALL ? process_named(elaborator, term->call.callee->name) : NULL;
    return proc && is_abort(proc);
}

static bool starts_an_import(const Elaborator *elaborator, const AstTerm *field) {
    const char *name = field->one.inner->name.text;
    size_t length = strlen(name);
    VEC_EACH (import, elaborator->proc->declared.module->imports)
        if (import->name.text && strncmp(import->name.text, name, length) == 0 &&
            import->name.text[length] == '.')
            return true;
    return false;
}

static bool is_near_a_variable(const Elaborator *elaborator, AstName name) {
    Suggestion suggestion = suggestion_for(elaborator->checker->diagnostics, name.text);
    VEC_EACH (binding, elaborator->scope.stack)
        if ((*binding)->var && !(*binding)->is_hidden && type_is_record((*binding)->var->type))
            suggestion_consider(&suggestion, (*binding)->name);
    return suggestion_hint(elaborator->scratch, &suggestion, "") != NULL;
}

void require_variable_before_dot(Elaborator *elaborator, const AstTerm *field,
                                 const Destination *destination) {
    Checker *checker = elaborator->checker;
    const AstTerm *subject = field->one.inner;
    if (names_destination(elaborator, subject, destination))
        reject(checker, ERROR_SYNTAX, field->span,
               arena_format(checker->arena, "a label starts with a quote, as in `%s.'%s`",
                            subject->name.text, field->one.name.text),
               "`%s` is not a record or a module, so no name can follow its dot",
               subject->name.text);
    if (subject->kind != AST_NAME || scope_find(&elaborator->scope, subject->name.text) ||
        is_qualified(subject->name) || is_declared(checker, &checker->procs, subject->name) ||
        is_near_a_variable(elaborator, subject->name))
        return;
    if (starts_an_import(elaborator, field))
        reject(checker, ERROR_SYNTAX, field->span, "after `import a.b`, write `b.name`",
               "a name has at most one qualifier");
    AstName whole = {
        arena_format(checker->arena, "%s.%s", subject->name.text, field->one.name.text),
        field->span};
    reject_unknown(checker, &checker->procs, whole, "variable",
                   suggestion_for(checker->diagnostics, whole.text));
}

DeclaredProc *find_process(Elaborator *elaborator, AstName name, const Destination *destination,
                           const char *noun) {
    Checker *checker = elaborator->checker;
    const Binding *local = scope_find(&elaborator->scope, name.text);
    Declared *declared =
        local && local->process ? local->process : find_if_declared(checker, &checker->procs, name);
    if (declared)
        return (DeclaredProc *)declared;
    if (local && local->names_cut)
        reject(checker, ERROR_SCOPE, name.span,
               "a cut is not recursive; a local `proc` may call itself",
               "`%s` has no value yet, since this is the term that computes it", name.text);
    if (is_destination(elaborator, name.text, destination))
        reject(checker, ERROR_SCOPE, name.span, NULL,
               "`%s` is the destination, which can be written but not read", name.text);
    if (scope_find(&elaborator->scope, name.text))
        reject_outer_destination(elaborator, name);
    if (type_choice(elaborator->store, type_unfold(destination->expected.type), name.text))
        reject(checker, ERROR_SCOPE, name.span,
               arena_format(checker->arena, "did you mean the label `'%s`?", name.text),
               "unknown %s `%s`", noun, name.text);
    Suggestion suggestion = suggestion_for(checker->diagnostics, name.text);
    for (size_t i = elaborator->scope.stack.count; i-- > 0;)
        if (!elaborator->scope.stack.items[i]->is_hidden)
            suggestion_consider(&suggestion, elaborator->scope.stack.items[i]->name);
    reject_unknown(checker, &checker->procs, name, noun, suggestion);
}

static bool has_named_destination(const Elaborator *elaborator) {
    VEC_EACH (binding, elaborator->scope.stack)
        if ((*binding)->cell && !(*binding)->names_cut)
            return true;
    return false;
}

void require_destination(Elaborator *elaborator, AstName name, const Destination *destination) {
    if (is_destination(elaborator, name.text, destination))
        return;
    const Binding *binding = scope_find(&elaborator->scope, name.text);
    if (binding && binding->cell)
        reject_outer_destination(elaborator, name);
    if (!has_named_destination(elaborator))
        reject(elaborator->checker, ERROR_SCOPE, name.span,
               "the last step of a process is its result, as in `x <- f(1); x + 1`",
               "expected `;` and a further step after the cut that binds `%s`", name.text);
    reject(elaborator->checker, ERROR_SCOPE, name.span,
           "a last step `x <- ...` writes the destination; a cut is followed by `;` and more",
           "`%s` is %snot the destination", name.text, binding ? "a variable, " : "");
}
