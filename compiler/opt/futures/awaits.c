// Redundant check elimination, for waits. Taking a tuple apart, or copying a join, can put a
// constant or a written pointer where a future stood. There is then nothing to wait for, and the
// emitter would have no variable for the await to update.
//
//     y = await('nil); f(y)          becomes          f('nil)
#include "opt/passes.h"

static IrValue *written_value(IrProgram *program, IrValue *value) {
    if (value->type->kind != IR_FUTURE)
        return value;
    IrValue *number = ir_constant(program, IR_LITERAL, value->type->parts.items[0]);
    number->literal = value->literal;
    return number;
}

static bool is_needless(const IrTerm *term) {
    return term->kind == IR_AWAIT && (term->args.items[0]->kind != IR_VARIABLE ||
                                      term->args.items[0]->type->kind != IR_FUTURE);
}

static void drop_in_chain(IrProgram *program, IrTerm **link) {
    while (*link) {
        IrTerm *term = *link;
        ir_resolve_args(term);
        VEC_EACH (arm, term->arms)
            drop_in_chain(program, &arm->body);
        if (!is_needless(term)) {
            link = &term->next;
            continue;
        }
        VEC_EACH (def, term->defs)
            (*def)->replacement = written_value(program, term->args.items[0]);
        *link = term->next;
    }
}

void drop_needless_awaits(IrProgram *program) {
    VEC_EACH (function, program->functions)
        drop_in_chain(program, &(*function)->body);
}
