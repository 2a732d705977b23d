// The guard of an arm: a condition that runs once the pattern has matched, and before the match has
// used anything up. If it fails, the later arms must find all as it was. So a guard may use only
// variables that are free to be copied and dropped.
//
// A guard is elaborated once, as a join that takes the names of its pattern. The decision tree may
// need it at several leaves, each with other arms to try next, and gives each of those a copy.
#include "check/match/pattern.h"

#include "check/core_copy.h"
#include "check/core_parts.h"

static void add_own_vars(Arena *arena, Guard *guard, CoreVars vars) {
    VEC_EACH (var, vars)
        *table_slot(arena, &guard->own_vars, var, sizeof *var) = *var;
}

static bool is_own(const Guard *guard, const CoreVar *var) {
    return table_get(&guard->own_vars, &var, sizeof var);
}

typedef struct {
    Arena *arena;
    Guard *guard;
    Span span;   // of its text
    size_t size; // in core terms, so far
} Survey;

// Some terms are completed only at the end of the process: the exit of a block, and the call of a
// loop or a local process, which is then given the variables that it captures.
static bool is_unfinished(const Survey *survey, const CoreTerm *term) {
    if (term->kind == CORE_JUMP)
        return !term->jump.target;
    if (term->kind != CORE_CALL || !term->call.callee->is_lifted)
        return false;
    Span callee = term->call.callee->span;
    return callee.start >= survey->span.start && callee.end <= survey->span.end;
}

// Notes the variables that the term binds, unless it is too long or cannot be copied yet.
static bool may_be_copied(Survey *survey, const CoreTerm *term) {
    if (!term || ++survey->size > LONGEST_COPIED_GUARD || is_unfinished(survey, term))
        return false;
    Parts parts = core_parts(survey->arena, term);
    VEC_EACH (subterm, parts.subterms) {
        add_own_vars(survey->arena, survey->guard, subterm->bound);
        if (!may_be_copied(survey, subterm->body))
            return false;
    }
    return true;
}

// Returns the variables of the names that are free. The others are in scope too, so that a use of
// one is reported, but they are for the body to use, and the guard owes them nothing.
static CoreVars bind_names(Elaborator *elaborator, const Arm *arm) {
    CoreVars params = {0};
    VEC_EACH (each, arm->names) {
        AstName name = (*each)->name;
        CoreVar *var = new_var(elaborator, name.text, (*each)->cell->type);
        if (type_is_free(var->type)) {
            bind_variable(elaborator, name, var);
            VEC_PUSH(elaborator->arena, params, var);
        } else {
            Resource *resource =
                resource_for_guard(&elaborator->usage, name.text, var->type, name.span);
            scope_bind(&elaborator->scope,
                       (Binding){.name = name.text, .var = var, .resource = resource});
        }
    }
    return params;
}

Guard *elaborate_guard(const Match *match, const Arm *arm, const AstTerm *condition) {
    Elaborator *elaborator = match->elaborator;
    size_t mark = scope_mark(&elaborator->scope);
    CoreVars params = bind_names(elaborator, arm);
    log_repeated(&elaborator->usage, REPEATED_GUARD, condition->span);
    Operand verdict = elaborate_writer(elaborator, condition,
                                       expect_exactly(elaborator, elaborator->store->boolean),
                                       CUT_SEQUENTIAL, NULL);
    log_end(&elaborator->usage);
    scope_restore(&elaborator->scope, mark);
    Guard *guard =
        NEW(elaborator->scratch, Guard, .condition = new_join(match, params, verdict.writer));
    add_own_vars(elaborator->scratch, guard, params);
    guard->is_copyable =
        may_be_copied(&(Survey){elaborator->scratch, guard, condition->span, 0}, verdict.writer);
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
        if (type_is_free((*name)->cell->type))
            VEC_PUSH(elaborator->arena, args, vars[(*name)->slot]);
    Type *boolean = elaborator->store->boolean;
    Span span = condition->body->span;
    CoreTerm *jump = NEW(elaborator->arena, CoreTerm, .kind = CORE_JUMP, .span = span,
                         .type = boolean, .jump = {condition, args});
    CoreTerm *writer = NEW(elaborator->arena, CoreTerm, .kind = CORE_JOIN, .span = span,
                           .type = boolean, .join = {condition, jump});
    return (Operand){new_var(elaborator, NULL, boolean), boolean, writer, CUT_SEQUENTIAL, span};
}
