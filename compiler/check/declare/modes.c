// Reads the `mode` declarations, in two passes: which structural rules each mode has, and then
// which modes it is above. The second needs the first, since a mode must have the rules of those
// below it.
#include "check/declare/declare.h"

#include <string.h>

#include "check/declare/resolve.h"

static void add_mode(Checker *checker, const AstDecl *decl, Mode *mode) {
    DeclaredMode *declared =
        NEW(checker->arena, DeclaredMode,
            .declared = {.name = mode->name, .decl = decl, .broken = decl && !decl->complete},
            .mode = mode, .progress = decl ? RULES_UNKNOWN : RULES_KNOWN);
    declare(checker, &checker->modes, &declared->declared);
}

// In `mode aff : aff`, the second can only mean the built-in that the first hides.
static DeclaredMode *hidden_builtin(Checker *checker, AstName name) {
    VEC_EACH (each, checker->modes.all)
        if (!(*each)->decl && strcmp((*each)->name, name.text) == 0)
            return (DeclaredMode *)*each;
    reject(checker, ERROR_MODE, name.span, "name `lin`, `aff`, `strict` or `unr` after the colon",
           "the mode `%s` takes its rules from itself", name.text);
}

static void find_rules(Checker *checker, void *subject) {
    DeclaredMode *declared = subject;
    if (declared->progress == RULES_KNOWN)
        return;
    const AstDecl *decl = declared->declared.decl;
    declared->progress = RULES_SOUGHT;
    DeclaredMode *model =
        (DeclaredMode *)find_declared(checker, &checker->modes, decl->mode.rules, (Generics){0});
    if (model->progress == RULES_SOUGHT)
        model = hidden_builtin(checker, decl->mode.rules);
    if (!attempt(checker, find_rules, model)) {
        model->declared.broken = true;
        abandon(checker);
    }
    declared->mode->weakening = model->mode->weakening;
    declared->mode->contraction = model->mode->contraction;
    declared->mode->sequential = decl->mode.sequential;
    declared->progress = RULES_KNOWN;
}

static void place_in_order(Checker *checker, void *subject) {
    DeclaredMode *declared = subject;
    Mode *mode = declared->mode;
    VEC_EACH (name, declared->declared.decl->mode.above) {
        Mode *lower = resolve_mode(checker, *name, (Generics){0});
        const char *rule = mode_missing_rule(mode, lower);
        if (rule)
            reject(checker, ERROR_MODE, name->span, "a mode has every rule of the modes below it",
                   "`%s` cannot be above `%s`: a value of mode `%s` may be %s, and one of mode "
                   "`%s` may not",
                   mode->name, lower->name, lower->name, rule, mode->name);
        VEC_PUSH(checker->arena, mode->below, lower);
    }
}

static void for_each_mode(Checker *checker, void (*step)(Checker *, void *)) {
    VEC_EACH (each, checker->modes.all)
        if ((*each)->decl && !(*each)->broken && !attempt(checker, step, *each))
            (*each)->broken = true;
}

void declare_modes(Checker *checker) {
    TypeStore *store = checker->store;
    add_mode(checker, NULL, &store->linear);
    add_mode(checker, NULL, &store->affine);
    add_mode(checker, NULL, &store->strict);
    add_mode(checker, NULL, &store->unrestricted);
    VEC_EACH (module, checker->modules)
        VEC_EACH (decl, (*module)->decls)
            if ((*decl)->kind == DECL_MODE)
                add_mode(checker, *decl,
                         NEW(checker->arena, Mode, .name = (*decl)->name.text,
                             .span = (*decl)->name.span));
    for_each_mode(checker, find_rules);
    for_each_mode(checker, place_in_order);
}
