#include "eval/variables.h"

// Each variable is bound in one place, so one that is used before its binder is met is free.
typedef struct {
    Arena *arena, *scratch;
    Table met; // variables and joins
    CoreVars free;
    ExternCalls externs;
} Walk;

// Returns whether this is the first time.
static bool meet(Walk *walk, const void *thing) {
    void **slot = table_slot(walk->scratch, &walk->met, &thing, sizeof thing);
    bool first = !*slot;
    *slot = walk;
    return first;
}

static void use(Walk *walk, CoreVar *var) {
    if (meet(walk, var))
        VEC_PUSH(walk->arena, walk->free, var);
}

static void use_all(Walk *walk, CoreVars vars) {
    VEC_EACH (var, vars)
        use(walk, *var);
}

static void visit(Walk *walk, const CoreTerm *term);

static void visit_branches(Walk *walk, CoreBranches branches) {
    VEC_EACH (branch, branches) {
        meet(walk, branch->payload);
        visit(walk, branch->body);
    }
}

static void visit_join(Walk *walk, const CoreJoin *join) {
    if (!meet(walk, join))
        return;
    VEC_EACH (param, join->params)
        meet(walk, *param);
    visit(walk, join->body);
}

static void visit(Walk *walk, const CoreTerm *term) {
    switch (term->kind) {
    case CORE_CUT:
        meet(walk, term->cut.var);
        visit(walk, term->cut.writer);
        visit(walk, term->cut.reader);
        break;
    case CORE_CALL:
        use_all(walk, term->call.args);
        break;
    case CORE_ID:
    case CORE_WRITE_LABEL:
    case CORE_WRITE_SHIFT:
    case CORE_SELECT:
    case CORE_FORCE:
        use(walk, term->one.subject);
        break;
    case CORE_WRITE_PAIR:
    case CORE_APPLY:
        use(walk, term->two.first);
        use(walk, term->two.second);
        break;
    case CORE_CASE_LABEL:
        use(walk, term->cases.subject);
        visit_branches(walk, term->cases.branches);
        if (term->cases.otherwise)
            visit(walk, term->cases.otherwise);
        break;
    case CORE_CASE_PAIR:
    case CORE_CASE_UNIT:
    case CORE_CASE_SHIFT:
        use(walk, term->split.subject);
        meet(walk, term->split.first);
        meet(walk, term->split.second);
        visit(walk, term->split.body);
        break;
    case CORE_OFFER:
        visit_branches(walk, term->offer);
        break;
    case CORE_FUNCTION:
    case CORE_SUSPEND:
        meet(walk, term->continuation.param);
        visit(walk, term->continuation.body);
        break;
    case CORE_PRIMITIVE:
        use_all(walk, term->primitive.args);
        if (term->primitive.op == PRIM_EXTERN)
            VEC_PUSH(walk->scratch, walk->externs, term);
        break;
    case CORE_IF:
        use(walk, term->branch.condition);
        visit(walk, term->branch.then);
        visit(walk, term->branch.otherwise);
        break;
    case CORE_JOIN:
        visit(walk, term->join.rest);
        break;
    case CORE_JUMP:
        use_all(walk, term->jump.args);
        visit_join(walk, term->jump.target);
        break;
    case CORE_WRITE_UNIT:
    case CORE_LITERAL:
        break;
    }
}

CoreVars free_variables(FreeVariables *known, const CoreTerm *term) {
    void **slot = table_slot(known->arena, &known->by_term, &term, sizeof term);
    if (!*slot) {
        Walk walk = {.arena = known->arena, .scratch = arena_new()};
        visit(&walk, term);
        arena_free(walk.scratch);
        *slot = arena_copy(known->arena, &walk.free, sizeof walk.free);
    }
    return *(CoreVars *)*slot;
}

ExternCalls extern_calls(Arena *arena, const CoreTerm *term) {
    Walk walk = {.arena = arena, .scratch = arena};
    visit(&walk, term);
    return walk.externs;
}
