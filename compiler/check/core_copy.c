#include "check/core_copy.h"

static CoreVar *copy_var(Copier *copier, CoreVar *var) {
    return var ? copier->replace_var(copier, var) : NULL;
}

CoreVars core_copy_vars(Copier *copier, CoreVars vars) {
    CoreVars copy = {NEW_ARRAY(copier->arena, CoreVar *, vars.count), vars.count, vars.count};
    for (size_t i = 0; i < vars.count; i++)
        copy.items[i] = copy_var(copier, vars.items[i]);
    return copy;
}

static CoreBranches copy_branches(Copier *copier, CoreBranches branches) {
    CoreBranches copy = {0};
    VEC_EACH (branch, branches) {
        CoreVar *payload = copy_var(copier, branch->payload);
        CoreTerm *body = core_copy(copier, branch->body);
        VEC_PUSH(copier->arena, copy, (CoreBranch){branch->label, payload, body});
    }
    return copy;
}

static CoreJoin *copy_join(Copier *copier, const CoreJoin *join) {
    CoreJoin *copy = NEW(copier->arena, CoreJoin, .index = copier->owner->join_count++);
    copy->params = core_copy_vars(copier, join->params);
    copy->body = core_copy(copier, join->body);
    *table_slot(copier->arena, &copier->joins, &join, sizeof join) = copy;
    return copy;
}

// Replaces what a fresh copy of a term still shares with its original.
static void copy_parts(Copier *copier, CoreTerm *term) {
    switch (term->kind) {
    case CORE_CUT:
        term->cut.var = copy_var(copier, term->cut.var);
        term->cut.writer = core_copy(copier, term->cut.writer);
        term->cut.reader = core_copy(copier, term->cut.reader);
        break;
    case CORE_CALL:
        term->call.args = core_copy_vars(copier, term->call.args);
        break;
    case CORE_ID:
    case CORE_WRITE_LABEL:
    case CORE_WRITE_SHIFT:
    case CORE_SELECT:
    case CORE_FORCE:
        term->one.subject = copy_var(copier, term->one.subject);
        break;
    case CORE_WRITE_PAIR:
    case CORE_APPLY:
        term->two.first = copy_var(copier, term->two.first);
        term->two.second = copy_var(copier, term->two.second);
        break;
    case CORE_CASE_LABEL:
        term->cases.subject = copy_var(copier, term->cases.subject);
        term->cases.branches = copy_branches(copier, term->cases.branches);
        term->cases.otherwise = core_copy(copier, term->cases.otherwise);
        break;
    case CORE_CASE_PAIR:
    case CORE_CASE_UNIT:
    case CORE_CASE_SHIFT:
        term->split.subject = copy_var(copier, term->split.subject);
        term->split.first = copy_var(copier, term->split.first);
        term->split.second = copy_var(copier, term->split.second);
        term->split.body = core_copy(copier, term->split.body);
        break;
    case CORE_OFFER:
        term->offer = copy_branches(copier, term->offer);
        break;
    case CORE_FUNCTION:
    case CORE_SUSPEND:
        term->continuation.param = copy_var(copier, term->continuation.param);
        term->continuation.body = core_copy(copier, term->continuation.body);
        break;
    case CORE_PRIMITIVE:
        term->primitive.args = core_copy_vars(copier, term->primitive.args);
        break;
    case CORE_IF:
        term->branch.condition = copy_var(copier, term->branch.condition);
        term->branch.then = core_copy(copier, term->branch.then);
        term->branch.otherwise = core_copy(copier, term->branch.otherwise);
        break;
    case CORE_JOIN:
        term->join.join = copy_join(copier, term->join.join);
        term->join.rest = core_copy(copier, term->join.rest);
        break;
    case CORE_JUMP:
        term->jump.target = table_get(&copier->joins, &term->jump.target, sizeof term->jump.target);
        term->jump.args = core_copy_vars(copier, term->jump.args);
        break;
    case CORE_WRITE_UNIT:
    case CORE_LITERAL:
        break;
    }
}

CoreTerm *core_copy(Copier *copier, const CoreTerm *term) {
    if (!term)
        return NULL;
    CoreTerm *copy = arena_copy(copier->arena, term, sizeof *term);
    copy_parts(copier, copy);
    if (copier->adjust)
        copier->adjust(copier, copy);
    return copy;
}
