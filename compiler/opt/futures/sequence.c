// Sequentialisation. A future that is read straight away leaves nothing to run beside it, so it is
// computed in line.
//
//     x <- f(n); x + 1          becomes          x := f(n); x + 1
#include "opt/passes.h"

// An await of any other variable ends the search: if that one fails, the outcome is its failure,
// even where this writer never ends.
static bool is_read_at_once(const IrTerm *cut) {
    const IrTerm *term = cut->next;
    while (ir_is_quiet(term) || term->kind == IR_JOIN)
        term = term->next;
    return term->kind == IR_AWAIT && term->args.items[0] == cut->defs.items[0];
}

// Goes backwards, since a writer that becomes sequential may start by reading the fork before it.
static void sequence_chain(IrProgram *program, IrTerm *term) {
    if (!term)
        return;
    sequence_chain(program, term->next);
    VEC_EACH (arm, term->arms)
        sequence_chain(program, arm->body);
    if (ir_has_writer(term) && is_read_at_once(term))
        ir_make_sequential(program, term, term->arms.items[0].body);
}

void sequence_forks(IrProgram *program, IrFunction *function) {
    sequence_chain(program, function->body);
}
