// Case of case, also called jump threading. Where the paths to a join build a value that its
// continuation matches at once, the match moves to each jump, and its arms become joins.
//
//     case (if found then 'some(i) else 'none) { 'some(x) => P | 'none => Q }
// becomes
//     if found then P with i for x else Q
//
// once `simplify` has removed the value. That is the option that an inlined search returns, or the
// partial application of a function that was stored.
#include "opt/passes.h"

enum { MOST_COPIED_ARMS = 100 };

// The link to the match that the join's continuation starts with, after any further joins, or NULL.
static IrTerm **leading_match(IrTerm *join) {
    IrArm *arm = &join->arms.items[0];
    IrTerm **link = &arm->body;
    while ((*link)->kind == IR_JOIN)
        link = &(*link)->next;
    const IrValue *param = arm->defs.items[0];
    bool matches = (*link)->kind == IR_MATCH && (*link)->args.items[0] == param && param->uses == 1;
    return matches && (*link)->arms.count * join->jumps <= MOST_COPIED_ARMS ? link : NULL;
}

// Puts a join for the arm's body at `link`, and leaves the arm only its `free` and a jump.
static void share_arm(IrProgram *program, IrTerm **link, IrArm *arm) {
    IrBuilder rest = {program,
                      arm->variant && arm->variant->linear ? &arm->body->next : &arm->body};
    IrTerm *join = ir_insert(program, link, IR_JOIN, IR_NONE, IR_NONE);
    *ir_add_arm(program, join, NULL, arm->defs).end = *rest.end;
    program->span = (*rest.end)->span;
    arm->defs = ir_variables_like(program, arm->defs);
    ir_append(&rest, IR_JUMP, IR_NONE, ir_values(program, arm->defs.items, arm->defs.count))
        ->target = join;
}

// Takes the join at `link` out of its chain, or else first moves the joins before its match there.
static void dissolve(IrProgram *program, IrTerm **link, IrTerm **match) {
    IrTerm *join = *link;
    IrTerm **continuation = &join->arms.items[0].body;
    if (match != continuation) {
        *link = *continuation;
        *continuation = *match;
        *match = join;
        return;
    }
    *link = join->next;
    VEC_EACH (arm, (*match)->arms)
        share_arm(program, link, arm);
}

static void thread_chain(IrProgram *program, IrTerm **link) {
    while (*link) {
        IrTerm *term = *link;
        if (term->kind == IR_JUMP && term->target->note) {
            const IrArm *arm = &term->target->arms.items[0];
            *link = ir_clone(program, arm->body, arm->defs, term->args);
            return;
        }
        IrTerm **match = term->note ? leading_match(term) : NULL;
        if (match) {
            dissolve(program, link, match);
            continue;
        }
        term->note = NULL;
        VEC_EACH (arm, term->arms)
            thread_chain(program, &arm->body);
        link = &term->next;
    }
}

void thread_matches(IrProgram *program, IrFunction *function) {
    ir_census(function);
    IR_EACH_TERM (term, function->body) {
        const IrTerm *made =
            term->kind == IR_JUMP && term->args.count == 1 ? term->args.items[0]->definition : NULL;
        if (made && made->kind == IR_CONSTRUCT)
            term->target->note = term->target;
    }
    thread_chain(program, &function->body);
}
