// The guard of an arm: a condition that runs once the pattern has matched, and before the match has
// used anything up. If it fails, the later arms must find all as it was. So a guard may use only
// variables that are free to be copied and dropped.
//
// A guard is elaborated once, as a join that takes the names of its pattern. The decision tree may
// need it at several leaves, each with other arms to try next, and gives each of those a copy.
#include "check/match/pattern.h"

#include "check/core_copy.h"
#include "check/core_parts.h"

static _Noreturn void reject_restricted(Checker *checker, const CoreVar *var, Span span) {
    const char *hint = arena_format(
        checker->arena,
        "it has type `%s`, and a guard may use only what can be copied and dropped; match the part "
        "that it needs with the pattern, or test it with `if` in the arm",
        shown(checker, var->type));
    reject(checker, ERROR_MODE, span, hint, "`%s` has mode `%s`, so a guard cannot use it",
           var->name, var->type->mode->name);
}

static void add_own_vars(Arena *arena, Guard *guard, CoreVars vars) {
    VEC_EACH (var, vars)
        *table_slot(arena, &guard->own_vars, var, sizeof *var) = *var;
}

static bool is_own(const Guard *guard, const CoreVar *var) {
    return table_get(&guard->own_vars, &var, sizeof var);
}

// Notes the size of the term and the variables that it binds, and checks the others that it uses.
static void survey(Checker *checker, Guard *guard, const CoreTerm *term) {
    Parts parts = core_parts(checker->scratch, term);
    guard->size++;
    VEC_EACH (var, parts.used)
        if (!is_own(guard, *var) && !is_free((*var)->type))
            reject_restricted(checker, *var, term->span);
    VEC_EACH (subterm, parts.subterms) {
        add_own_vars(checker->scratch, guard, subterm->bound);
        survey(checker, guard, subterm->body);
    }
}

// Returns the variables of the names that are free. The others are in scope too, so that a use of
// one is reported, but they are for the body to use, and the guard owes them nothing.
static CoreVars bind_names(Elaborator *elaborator, const Arm *arm) {
    CoreVars params = {0};
    VEC_EACH (each, arm->names) {
        AstName name = (*each)->name;
        CoreVar *var = new_var(elaborator, name.text, (*each)->cell->type);
        if (is_free(var->type)) {
            bind_variable(elaborator, name, var);
            VEC_PUSH(elaborator->arena, params, var);
        } else {
            scope_bind(&elaborator->scope, (Binding){.name = name.text, .var = var});
        }
    }
    return params;
}

Guard *elaborate_guard(const Match *match, const Arm *arm, const AstTerm *condition) {
    Elaborator *elaborator = match->elaborator;
    size_t mark = scope_mark(&elaborator->scope);
    CoreVars params = bind_names(elaborator, arm);
    Operand verdict = elaborate_writer(elaborator, condition,
                                       expect_exactly(elaborator, elaborator->store->boolean),
                                       CUT_SEQUENTIAL, NULL);
    scope_restore(&elaborator->scope, mark);
    Guard *guard =
        NEW(elaborator->scratch, Guard, .condition = new_join(match, params, verdict.writer));
    add_own_vars(elaborator->scratch, guard, params);
    survey(elaborator->checker, guard, verdict.writer);
    return guard;
}

typedef struct {
    Copier copier;
    Elaborator *elaborator;
    const Guard *guard;
    Table copies; // of the guard's own variables, by the address of the original
} GuardCopier;

static CoreVar *renew_own_var(Copier *copier, CoreVar *var) {
    GuardCopier *self = (GuardCopier *)copier;
    if (!is_own(self->guard, var))
        return var;
    void **copy = table_slot(self->elaborator->scratch, &self->copies, &var, sizeof var);
    if (!*copy)
        *copy = new_var(self->elaborator, var->name, var->type);
    return *copy;
}

static CoreJoin *copy_condition(const Match *match, const Guard *guard) {
    Elaborator *elaborator = match->elaborator;
    GuardCopier self = {.copier = {.arena = elaborator->arena,
                                   .owner = &elaborator->proc->core,
                                   .replace_var = renew_own_var},
                        .elaborator = elaborator,
                        .guard = guard};
    CoreVars params = core_copy_vars(&self.copier, guard->condition->params);
    return new_join(match, params, core_copy(&self.copier, guard->condition->body));
}

Operand run_guard(const Match *match, const Arm *arm, CoreVar *const *vars) {
    Elaborator *elaborator = match->elaborator;
    Guard *guard = arm->guard;
    CoreJoin *condition = guard->placed ? copy_condition(match, guard) : guard->condition;
    guard->placed = true;
    CoreVars args = {0};
    VEC_EACH (name, arm->names)
        if (is_free((*name)->cell->type))
            VEC_PUSH(elaborator->arena, args, vars[(*name)->slot]);
    Type *boolean = elaborator->store->boolean;
    Span span = condition->body->span;
    CoreTerm *jump = NEW(elaborator->arena, CoreTerm, .kind = CORE_JUMP, .span = span,
                         .type = boolean, .jump = {condition, args});
    CoreTerm *writer = NEW(elaborator->arena, CoreTerm, .kind = CORE_JOIN, .span = span,
                           .type = boolean, .join = {condition, jump});
    return (Operand){new_var(elaborator, NULL, boolean), boolean, writer, CUT_SEQUENTIAL, span};
}
