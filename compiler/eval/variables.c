#include "eval/variables.h"

#include "check/core_parts.h"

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

static void visit(Walk *walk, const CoreTerm *term);

static void visit_body(Walk *walk, CoreVars bound, const CoreTerm *body) {
    VEC_EACH (var, bound)
        meet(walk, *var);
    visit(walk, body);
}

// A join's body is visited at the first jump to it, since its definition may lie outside the walk.
static void visit(Walk *walk, const CoreTerm *term) {
    if (term->kind == CORE_JOIN) {
        visit(walk, term->join.rest);
        return;
    }
    Parts parts = core_parts(walk->scratch, term);
    VEC_EACH (var, parts.used)
        if (meet(walk, *var))
            VEC_PUSH(walk->arena, walk->free, *var);
    VEC_EACH (subterm, parts.subterms)
        visit_body(walk, subterm->bound, subterm->body);
    if (term->kind == CORE_JUMP && meet(walk, term->jump.target))
        visit_body(walk, term->jump.target->params, term->jump.target->body);
    if (term->kind == CORE_PRIMITIVE && term->primitive.op == PRIM_EXTERN)
        VEC_PUSH(walk->scratch, walk->externs, term);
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
