// Static granularity control. A parallel loop makes a future of each step, and divides the rest if
// the worker was stopped meanwhile (std/_parallel_loop.seax). A step that neither calls nor loops
// is over long before anyone could steal the rest, so its loop never divides.
//
//     one = fork { set(a, i, i * i) }                        set(a, i, i * i)
//     if was_stopped() then divide(i + 1)        becomes     loop(i + 1)
//     else await(one); loop(i + 1)
//
// This step only decides the test. The other steps of tidying do the rest.
#include "opt/passes.h"

static bool may_take_long(const IrTerm *term) {
    if (term->kind == IR_OP)
        return !ir_takes_constant_time(term);
    return term->kind == IR_CALL || term->kind == IR_INVOKE;
}

// Returns the first term that may take long, in the order in which they run, or NULL.
static IrTerm *first_long_term(IrTerm *term) {
    for (; term; term = term->next) {
        if (may_take_long(term))
            return term;
        IrTerm *found = term->kind == IR_JOIN ? first_long_term(term->next) : NULL;
        VEC_EACH (arm, term->arms)
            found = found ? found : first_long_term(arm->body);
        if (found || term->kind == IR_JOIN)
            return found;
    }
    return NULL;
}

void settle_light_loop(IrProgram *program, IrFunction *function) {
    IrTerm *test = first_long_term(function->body);
    if (!ir_is_op(test, OP_WAS_STOPPED))
        return;
    test->op = OP_NOT;
    test->args = IR_VALUES(program, ir_bool(program, true));
}
