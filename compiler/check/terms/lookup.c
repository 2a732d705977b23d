// What a name in a term stands for: a variable, the destination or a process.
#include "check/terms/elaborate.h"

#include <string.h>

void bind_variable(Elaborator *elaborator, AstName name, CoreVar *var) {
    Resource *resource = log_binding(&elaborator->usage, name.text, var->type, name.span);
    if (!name.text)
        return;
    if (!var->name)
        var->name = name.text;
    const Binding *hidden = scope_find(&elaborator->scope, name.text);
    if (hidden)
        log_hiding(hidden->resource, name.span);
    scope_bind(&elaborator->scope, (Binding){.name = name.text, .var = var, .resource = resource});
}

void bind_destination(Elaborator *elaborator, const char *name, const Destination *destination) {
    scope_bind(&elaborator->scope, (Binding){.name = name, .cell = destination->cell});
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

// `c.next`, where `c` is a variable or a destination, is most likely meant as `c.'next`.
static void require_no_field(Elaborator *elaborator, AstName name) {
    const char *member = last_part(name.text);
    size_t length = (size_t)(member - name.text) - 1;
    VEC_EACH (binding, elaborator->scope.stack)
        if (strncmp((*binding)->name, name.text, length) == 0 && !(*binding)->name[length])
            reject(elaborator->checker, ERROR_SYNTAX, name.span,
                   arena_format(elaborator->arena, "a label starts with a quote, as in `%s.'%s`",
                                (*binding)->name, member),
                   "`%s` is not a module, so no name can follow its dot", (*binding)->name);
}

DeclaredProc *find_process(Elaborator *elaborator, AstName name, const Destination *destination,
                           const char *noun) {
    Checker *checker = elaborator->checker;
    Declared *declared = find_if_declared(checker, &checker->procs, name);
    if (declared)
        return (DeclaredProc *)declared;
    if (is_qualified(name) && !has_known_qualifier(checker, name))
        require_no_field(elaborator, name);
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
        suggestion_consider(&suggestion, elaborator->scope.stack.items[i]->name);
    reject_unknown(checker, &checker->procs, name, noun, suggestion);
}

void require_destination(Elaborator *elaborator, AstName name, const Destination *destination) {
    if (is_destination(elaborator, name.text, destination))
        return;
    const Binding *binding = scope_find(&elaborator->scope, name.text);
    if (binding && binding->cell)
        reject_outer_destination(elaborator, name);
    reject(elaborator->checker, ERROR_SCOPE, name.span,
           "a last step `x <- ...` writes the destination; a cut is followed by `;` and more",
           "`%s` is %snot the destination", name.text, binding ? "a variable, " : "");
}
