#include "tools/emit_core/joins.h"

#include "check/core_parts.h"

enum { LONGEST_COPIED = 16 }; // terms

// What every path through a term does with a variable. A choice does the least of its branches.
typedef enum { MAY_SKIP, USES, ABORTS } Usage;

typedef struct {
    size_t size, jumps;
    bool aborts; // on every path

    // A join's body may jump to a join outside it, so walks go on into a body at the first jump.
    size_t walk; // the last one that did
    Usage usage; // of the variable that this walk asked about
} JoinFacts;

typedef struct {
    Arena *arena;
    JoinPlans plans;
    JoinFacts *facts;
    size_t walks;
    const CoreJoin **met_in; // by variable: the last join whose body bound or captured it
} Planner;

static bool is_among(const CoreVar *var, CoreVars vars) {
    VEC_EACH (each, vars)
        if (*each == var)
            return true;
    return false;
}

static bool is_first_jump(Planner *planner, const CoreJoin *target) {
    bool first = planner->facts[target->index].walk != planner->walks;
    planner->facts[target->index].walk = planner->walks;
    return first;
}

// As check/usage/usage.c judges it, but without the excuse that an aborting writer gives.
static Usage usage_in(Planner *planner, const CoreTerm *term, const CoreVar *var) {
    if (term->kind == CORE_PRIMITIVE && term->primitive.op == PRIM_ABORT)
        return ABORTS;
    if (term->kind == CORE_CUT) {
        Usage reader = usage_in(planner, term->cut.reader, var);
        return reader == MAY_SKIP && usage_in(planner, term->cut.writer, var) == USES ? USES
                                                                                      : reader;
    }
    if (term->kind == CORE_JOIN)
        return usage_in(planner, term->join.rest, var);
    if (term->kind == CORE_JUMP && is_first_jump(planner, term->jump.target))
        planner->facts[term->jump.target->index].usage =
            usage_in(planner, term->jump.target->body, var);
    Parts parts = core_parts(planner->arena, term);
    Usage least = parts.subterms.count ? ABORTS : MAY_SKIP;
    if (term->kind == CORE_JUMP)
        least = planner->facts[term->jump.target->index].usage;
    VEC_EACH (subterm, parts.subterms) {
        Usage usage = usage_in(planner, subterm->body, var);
        least = usage < least ? usage : least;
    }
    return least == MAY_SKIP && is_among(var, parts.used) ? USES : least;
}

static void note_bound(Planner *planner, const CoreJoin *join, CoreVars vars) {
    VEC_EACH (var, vars)
        planner->met_in[(*var)->index] = join;
}

static void note_used(Planner *planner, const CoreJoin *join, CoreVars vars) {
    VEC_EACH (var, vars) {
        if (planner->met_in[(*var)->index] != join)
            VEC_PUSH(planner->arena, planner->plans.by_index[join->index].captured, *var);
        planner->met_in[(*var)->index] = join;
    }
}

static void find_captured(Planner *planner, const CoreJoin *join, const CoreTerm *term) {
    if (term->kind == CORE_JOIN) {
        find_captured(planner, join, term->join.rest);
        return;
    }
    Parts parts = core_parts(planner->arena, term);
    note_used(planner, join, parts.used);
    VEC_EACH (subterm, parts.subterms) {
        note_bound(planner, join, subterm->bound);
        find_captured(planner, join, subterm->body);
    }
    if (term->kind != CORE_JUMP || !is_first_jump(planner, term->jump.target))
        return;
    const CoreJoin *target = term->jump.target;
    const JoinPlan *plan = &planner->plans.by_index[target->index];
    if (plan->lifted) {
        note_used(planner, join, plan->captured);
    } else {
        note_bound(planner, join, target->params);
        find_captured(planner, join, target->body);
    }
}

// A call would not excuse unused variables as `abort` does. And a process must use a `strict`
// parameter on every path, even if its caller has used it already.
static bool keeps_the_rules_if_lifted(Planner *planner, const CoreJoin *join) {
    if (planner->facts[join->index].aborts)
        return false;
    VEC_EACH (var, planner->plans.by_index[join->index].captured) {
        const Mode *mode = (*var)->type->mode;
        planner->walks++;
        if (mode && !mode->weakening && usage_in(planner, join->body, *var) == MAY_SKIP)
            return false;
    }
    return true;
}

static void plan_join(Planner *planner, const CoreJoin *join) {
    const JoinFacts *facts = &planner->facts[join->index];
    if (facts->jumps == 1 || facts->size <= LONGEST_COPIED)
        return;
    planner->walks++;
    note_bound(planner, join, join->params);
    find_captured(planner, join, join->body);
    if (keeps_the_rules_if_lifted(planner, join)) {
        planner->plans.by_index[join->index].lifted = true;
        VEC_PUSH(planner->arena, planner->plans.lifted, join);
    }
}

typedef struct {
    size_t size; // with the body of a join counted at each jump, up to what matters
    bool aborts; // on every path
} Summary;

static Summary survey_jump(Planner *planner, const CoreTerm *jump) {
    const CoreJoin *join = jump->jump.target;
    JoinFacts *facts = &planner->facts[join->index];
    facts->jumps++;
    for (size_t i = 0; i < join->params.count; i++)
        planner->plans.passed_as[jump->jump.args.items[i]->index] = join->params.items[i]->name;
    return (Summary){facts->size, facts->aborts};
}

// Plans inner joins first, so that the outer ones need not look into those that are lifted.
static Summary survey(Planner *planner, const CoreTerm *term) {
    if (term->kind == CORE_JUMP)
        return survey_jump(planner, term);
    if (term->kind == CORE_JOIN) {
        const CoreJoin *join = term->join.join;
        Summary body = survey(planner, join->body);
        planner->facts[join->index] = (JoinFacts){.size = body.size, .aborts = body.aborts};
        Summary rest = survey(planner, term->join.rest);
        plan_join(planner, join);
        return rest;
    }
    Parts parts = core_parts(planner->arena, term);
    Summary whole = {1, parts.subterms.count ||
                            (term->kind == CORE_PRIMITIVE && term->primitive.op == PRIM_ABORT)};
    VEC_EACH (subterm, parts.subterms) {
        Summary part = survey(planner, subterm->body);
        whole.size += part.size;
        whole.aborts = part.aborts && (whole.aborts || term->kind == CORE_CUT);
    }
    whole.size = whole.size > LONGEST_COPIED ? LONGEST_COPIED + 1 : whole.size;
    return whole;
}

JoinPlans plan_joins(Arena *arena, const CoreProc *proc) {
    Planner planner = {.arena = arena,
                       .plans = {.by_index = NEW_ARRAY(arena, JoinPlan, proc->join_count),
                                 .passed_as = NEW_ARRAY(arena, const char *, proc->var_count)},
                       .facts = NEW_ARRAY(arena, JoinFacts, proc->join_count),
                       .met_in = NEW_ARRAY(arena, const CoreJoin *, proc->var_count)};
    if (proc->join_count)
        survey(&planner, proc->body);
    return planner.plans;
}
