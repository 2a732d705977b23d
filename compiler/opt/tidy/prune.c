// Dead code elimination.
//
//     a = multiply(n, n)
//     b = fork { call fib(n) }          becomes          return(n)
//     return(n)
//
// Even an endless or failing future may go, since only its readers could tell. One that frees
// linear data or uses `io` stays.
#include "opt/passes.h"

static bool is_unused(IrValues defs) {
    VEC_EACH (def, defs)
        if ((*def)->uses)
            return false;
    return true;
}

// A writer that nobody reads must still run if it frees linear cells or holds `io`.
static bool leaves_traces(const IrTerm *term) {
    for (; term; term = term->next) {
        if (ir_has_effect(term) || ir_does_io(term))
            return true;
        VEC_EACH (arg, term->args)
            if ((*arg)->type->linear)
                return true;
        VEC_EACH (arm, term->arms)
            if (leaves_traces(arm->body))
                return true;
    }
    return false;
}

static bool is_dead(const IrTerm *term) {
    if (term->kind == IR_JOIN)
        return !term->jumps;
    if (!is_unused(term->defs))
        return false;
    if (ir_has_writer(term))
        return !leaves_traces(term->arms.items[0].body);
    return ir_is_quiet(term) && term->kind != IR_FREE && term->kind != IR_REUSE;
}

static void forget_uses(const IrTerm *term) {
    if (term->kind == IR_JUMP)
        term->target->jumps--;
    if (term->kind != IR_FREE)
        VEC_EACH (arg, term->args)
            (*arg)->uses--;
    VEC_EACH (arm, term->arms)
        for (const IrTerm *inner = arm->body; inner; inner = inner->next)
            forget_uses(inner);
}

// Goes backwards, so that a term that only dead ones use is seen to be dead.
static IrTerm *drop_dead(IrTerm *term) {
    if (!term)
        return NULL;
    term->next = drop_dead(term->next);
    VEC_EACH (arm, term->arms)
        arm->body = drop_dead(arm->body);
    if (!is_dead(term))
        return term;
    forget_uses(term);
    return term->next;
}

static bool frees_dropped_block(const IrTerm *term) {
    if (term->kind != IR_FREE)
        return false;
    const IrValue *block = term->args.items[0];
    return !block->uses && block->definition && block->definition->kind == IR_CONSTRUCT;
}

static void drop_frees(IrTerm **link) {
    while (*link) {
        IrTerm *term = *link;
        VEC_EACH (arm, term->arms)
            drop_frees(&arm->body);
        if (frees_dropped_block(term))
            *link = term->next;
        else
            link = &term->next;
    }
}

void prune(IrFunction *function) {
    ir_note_aborting_writers(function);
    ir_census(function);
    function->body = drop_dead(function->body);
    drop_frees(&function->body);
}
