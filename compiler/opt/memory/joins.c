// Tail duplication. A short continuation that builds blocks is copied to each of its jumps. The
// blocks that were freed on the way there can then be reused, with the fields that they still hold.
//
//     t = if c then (free a; l) else (free b; r)          if c then (free a; 'node(l))
//     'node(t)                                  becomes   else (free b; 'node(r))
#include "opt/passes.h"

enum { LONGEST_COPIED = 8 }; // terms

static bool is_worth_copying(const IrTerm *term) {
    bool builds = false;
    for (int length = 1; length < LONGEST_COPIED && term->next && !term->arms.count; length++) {
        builds |= term->kind == IR_CONSTRUCT;
        term = term->next;
    }
    return builds && (term->kind == IR_RETURN || term->kind == IR_JUMP);
}

static void copy_in_chain(IrProgram *program, IrTerm **link) {
    while (*link) {
        IrTerm *term = *link;
        VEC_EACH (arm, term->arms)
            copy_in_chain(program, &arm->body);
        if (term->kind == IR_JOIN && is_worth_copying(term->arms.items[0].body)) {
            term->note = term; // marks it for its jumps
            *link = term->next;
        } else if (term->kind == IR_JUMP && term->target->note) {
            const IrArm *arm = &term->target->arms.items[0];
            *link = ir_clone(program, arm->body, arm->defs, term->args);
            return;
        } else {
            link = &term->next;
        }
    }
}

void copy_short_joins(IrProgram *program) {
    VEC_EACH (function, program->functions)
        copy_in_chain(program, &(*function)->body);
}
