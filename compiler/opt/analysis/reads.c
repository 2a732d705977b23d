#include "opt/analysis/reads.h"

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

bool is_always_read(IrTerm *fork) {
    Search search = {.future = fork->defs.items[0]};
    return always_reads(fork->next, &search) && search.met_read;
}
