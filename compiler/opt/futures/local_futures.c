// Escape analysis for cells. A scalar may be dropped or used twice, so the cell of its future
// belongs to the collector. But most are simply read once, like both of fib's. Such a cell is made
// linear, so that its reader frees it, and a program that has only those needs no collector.
//
//     a : future(int) = fork ...; await(a)      becomes      a : !future(int) = fork ...; await(a)
#include "opt/passes.h"

// Bounds the search, so that a long function takes linear time.
enum { MOST_STEPS = 500 };

typedef struct {
    const IrValue *future;
    int steps;
    bool met_read; // without it, every path fails, and the one use may be anything
} Search;

// A jump counts as a read if the join that it goes to was found to read.
static bool always_reads(IrTerm *term, Search *search) {
    if (++search->steps > MOST_STEPS)
        return false;
    if (term->kind == IR_AWAIT && term->args.items[0] == search->future)
        return search->met_read = true;
    if (term->kind == IR_JOIN) {
        term->note = always_reads(term->arms.items[0].body, search) ? term : NULL;
        bool reads = always_reads(term->next, search);
        term->note = NULL;
        return reads;
    }
    if (term->next)
        return always_reads(term->next, search);
    VEC_EACH (arm, term->arms)
        if (!always_reads(arm->body, search))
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
            Search search = {.future = future};
            if (future->uses == 1 && always_reads(term->next, &search) && search.met_read)
                future->type =
                    ir_type(&program->types, IR_FUTURE, true, future->type->parts.items, 1);
        }
    }
}
