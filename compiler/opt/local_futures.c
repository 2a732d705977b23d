// A scalar may be dropped or used twice, so its cell belongs to the collector. Most are simply read
// once, like both of fib's, and a program that has only those needs no collector.
#include "opt/passes.h"

// Bounds the search, so that a long function takes linear time.
enum { MOST_STEPS = 500 };

// A jump counts as a read if the join that it goes to was found to read.
static bool always_reads(IrTerm *term, const IrValue *future, int *steps) {
    if (++*steps > MOST_STEPS)
        return false;
    if (term->kind == IR_AWAIT && term->args.items[0] == future)
        return true;
    if (term->kind == IR_JOIN) {
        term->note = always_reads(term->arms.items[0].body, future, steps) ? term : NULL;
        bool reads = always_reads(term->next, future, steps);
        term->note = NULL;
        return reads;
    }
    if (term->next)
        return always_reads(term->next, future, steps);
    VEC_EACH (arm, term->arms)
        if (!always_reads(arm->body, future, steps))
            return false;
    return term->kind == IR_JUMP ? term->target->note != NULL : term->kind != IR_RETURN;
}

void own_local_futures(IrProgram *program) {
    VEC_EACH (function, program->functions) {
        ir_census(*function);
        IR_EACH_TERM (term, (*function)->body) {
            if (term->kind != IR_FORK)
                continue;
            IrValue *future = term->defs.items[0];
            if (future->uses == 1 && always_reads(term->next, future, &(int){0}))
                future->type =
                    ir_type(&program->types, IR_FUTURE, true, future->type->parts.items, 1);
        }
    }
}
