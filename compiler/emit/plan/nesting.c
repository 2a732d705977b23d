#include "emit/plan/nesting.h"

#include "ir/walk.h"

// These keep an expression readable, and the search linear. The last two count terms.
enum { DEEPEST_NESTING = 6, FURTHEST_USE = 16, LARGEST_CHOICE = 24 };

// Appending to a string may change or free it, so it keeps its place among the terms that read
// that.
static bool is_pure_op(const IrTerm *term) {
    return term->kind == IR_OP && !ir_has_effect(term) && term->op != OP_CONCAT;
}

static bool has_arg(const IrTerm *term, const IrValue *value) {
    VEC_EACH (arg, term->args)
        if (*arg == value)
            return true;
    return false;
}

// Only the resume function can stop there.
static bool awaits_own_fork(const IrTerm *term) {
    const IrTerm *writer = term->kind == IR_AWAIT ? term->args.items[0]->definition : NULL;
    return writer && writer->kind == IR_FORK;
}

static bool may_pass(const IrTerm *term) {
    return (ir_is_quiet(term) && !ir_is_op(term, OP_CONCAT)) || awaits_own_fork(term) ||
           term->kind == IR_CHECK || term->kind == IR_LINK || term->kind == IR_JOIN;
}

static uint8_t depth_over(const Emitter *emitter, const IrTerm *term, uint8_t depth) {
    VEC_EACH (arg, term->args) {
        const ValuePlan *operand = &emitter->values[(*arg)->id];
        if (operand->nested && operand->depth >= depth)
            depth = operand->depth + 1;
    }
    return depth;
}

// `rest` is what follows its definition.
static void nest_if_possible(Emitter *emitter, const IrValue *value, const IrTerm *rest) {
    ValuePlan *plan = &emitter->values[value->id];
    for (int i = 0; i < FURTHEST_USE && may_pass(rest) && !has_arg(rest, value); i++) {
        plan->crosses_a_point |= rest->kind == IR_AWAIT;
        rest = rest->next;
    }
    plan->nested =
        !value->name && value->uses == 1 && plan->depth < DEEPEST_NESTING && has_arg(rest, value);
}

const IrTerm *after_nested(const Emitter *emitter, const IrTerm *term) {
    for (;;) {
        const IrArm *arm = plan_of(term)->is_choice ? term->arms.items : NULL;
        IrValues defs = arm ? arm->defs : term->defs;
        const ValuePlan *plan = defs.count ? &emitter->values[defs.items[0]->id] : NULL;
        if (!plan || !plan->nested || plan->crosses_a_point)
            return term;
        term = arm ? arm->body : term->next;
    }
}

// Whether every path only tests, and then jumps to the join. Raises `depth` to that of the whole.
static bool only_chooses(const Emitter *emitter, const IrTerm *term, const IrTerm *join,
                         uint8_t *depth) {
    term = after_nested(emitter, term);
    *depth = depth_over(emitter, term, *depth);
    if (term->kind != IR_IF)
        return term->kind == IR_JUMP && term->target == join;
    return only_chooses(emitter, term->arms.items[0].body, join, depth) &&
           only_chooses(emitter, term->arms.items[1].body, join, depth);
}

// A choice between small ints would have the type `int`, so only one between bools is nested.
static void plan_choice(Emitter *emitter, const IrTerm *join) {
    const IrArm *arm = join->arms.items;
    if (arm->defs.count != 1 || plan_of(join->next)->size > LARGEST_CHOICE)
        return;
    const IrValue *chosen = arm->defs.items[0];
    plan_of(join)->is_choice =
        chosen->uses && only_chooses(emitter, join->next, join, &emitter->values[chosen->id].depth);
    if (plan_of(join)->is_choice && chosen->type->kind == IR_BOOL)
        nest_if_possible(emitter, chosen, arm->body);
}

void plan_nesting(Emitter *emitter, const IrTerm *body) {
    for (const IrTerm *term = body; term;) {
        if (term->kind == IR_JOIN) {
            plan_nesting(emitter, term->next);
            plan_choice(emitter, term);
            term = term->arms.items[0].body;
            continue;
        }
        if (is_pure_op(term)) {
            const IrValue *result = term->defs.items[0];
            emitter->values[result->id].depth = depth_over(emitter, term, 0);
            nest_if_possible(emitter, result, term->next);
        }
        VEC_EACH (arm, term->arms)
            plan_nesting(emitter, arm->body);
        term = term->next;
    }
}
