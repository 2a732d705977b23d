// Lists the variables that a core term uses and the terms inside it, for each kind of term.
#include "check/core_parts.h"

// Either may be NULL.
static CoreVars vars_of(Arena *arena, CoreVar *first, CoreVar *second) {
    CoreVars vars = {0};
    if (first)
        VEC_PUSH(arena, vars, first);
    if (second)
        VEC_PUSH(arena, vars, second);
    return vars;
}

static void add_body(Arena *arena, Parts *parts, const CoreTerm *body, CoreVar *first,
                     CoreVar *second) {
    if (body)
        VEC_PUSH(arena, parts->subterms, (Subterm){vars_of(arena, first, second), body});
}

static void add_branches(Arena *arena, Parts *parts, CoreBranches branches) {
    VEC_EACH (branch, branches)
        add_body(arena, parts, branch->body, branch->payload, NULL);
}

Parts core_parts(Arena *arena, const CoreTerm *term) {
    Parts parts = {0};
    switch (term->kind) {
    case CORE_CUT:
        add_body(arena, &parts, term->cut.writer, NULL, NULL);
        add_body(arena, &parts, term->cut.reader, term->cut.var, NULL);
        break;
    case CORE_ID:
    case CORE_WRITE_LABEL:
    case CORE_WRITE_SHIFT:
    case CORE_SELECT:
    case CORE_FORCE:
        parts.used = vars_of(arena, term->one.subject, NULL);
        break;
    case CORE_WRITE_PAIR:
    case CORE_APPLY:
        parts.used = vars_of(arena, term->two.first, term->two.second);
        break;
    case CORE_CALL:
        parts.used = term->call.args;
        break;
    case CORE_PRIMITIVE:
        parts.used = term->primitive.args;
        break;
    case CORE_JUMP:
        parts.used = term->jump.args;
        break;
    case CORE_CASE_LABEL:
        parts.used = vars_of(arena, term->cases.subject, NULL);
        add_branches(arena, &parts, term->cases.branches);
        add_body(arena, &parts, term->cases.otherwise, NULL, NULL);
        break;
    case CORE_CASE_PAIR:
    case CORE_CASE_UNIT:
    case CORE_CASE_SHIFT:
        parts.used = vars_of(arena, term->split.subject, NULL);
        add_body(arena, &parts, term->split.body, term->split.first, term->split.second);
        break;
    case CORE_OFFER:
        add_branches(arena, &parts, term->offer);
        break;
    case CORE_FUNCTION:
    case CORE_SUSPEND:
        add_body(arena, &parts, term->continuation.body, term->continuation.param, NULL);
        break;
    case CORE_IF:
        parts.used = vars_of(arena, term->branch.condition, NULL);
        add_body(arena, &parts, term->branch.then, NULL, NULL);
        add_body(arena, &parts, term->branch.otherwise, NULL, NULL);
        break;
    case CORE_JOIN:
        VEC_PUSH(arena, parts.subterms, (Subterm){term->join.join->params, term->join.join->body});
        add_body(arena, &parts, term->join.rest, NULL, NULL);
        break;
    case CORE_WRITE_UNIT:
    case CORE_LITERAL:
        break;
    }
    return parts;
}
